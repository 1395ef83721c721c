import type { StreamSpec } from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import pLimit from "p-limit";

export const MAX_HEADS = 20_000;

export interface Heads<Head> {
  /** Oldest first. */
  heads: (Head & { seq: number })[];
  /** The stream holds more. */
  partial: boolean;
}

/** What a stream's messages say of themselves. A process reads each once, however often the health is worked out. */
export function headsOf<Head>(
  stream: StreamSpec,
  keep: "oldest" | "newest",
  read: (data: Uint8Array) => Head,
): (broker: Broker) => Promise<Heads<Head>> {
  const readers = new WeakMap<Broker, () => Promise<Heads<Head>>>();

  function reader(broker: Broker): () => Promise<Heads<Head>> {
    const turn = pLimit(1);
    let known: Heads<Head> = { heads: [], partial: false };
    let seen = { created: "", through: 0, state: "" };

    async function catchUp(): Promise<Heads<Head>> {
      const info = await broker.streamInfo(stream);
      if (!info) return { heads: [], partial: false };
      const { first_seq, last_seq, messages, num_deleted } = info.state;
      const state = `${info.created} ${first_seq} ${last_seq} ${messages}`;
      if (state === seen.state) return known;
      const isSame = info.created === seen.created && last_seq >= seen.through;
      const details = num_deleted
        ? await broker.manager.streams.info(stream.name, { deleted_details: true })
        : info;
      const deleted = new Set(details.state.deleted);
      const oldest = Math.max(details.state.first_seq, keep === "newest" ? last_seq - MAX_HEADS + 1 : 1);
      const heads = isSame ? known.heads.filter(({ seq }) => seq >= oldest && !deleted.has(seq)) : [];

      let through = last_seq;
      const range = {
        fromSeq: Math.max(1, oldest, isSame ? seen.through + 1 : 0),
        throughSeq: last_seq,
        batch: 32,
      };
      for await (const { seq, data } of range.fromSeq > last_seq
        ? []
        : readStream(broker, stream.name, range)) {
        if (heads.length >= MAX_HEADS) {
          through = seq - 1;
          break;
        }
        try {
          heads.push({ ...read(data), seq });
        } catch {
          // Somebody else has published it, and it says nothing.
        }
      }
      seen = { created: info.created, through, state };
      known = { heads, partial: through < last_seq || oldest > Math.max(1, details.state.first_seq) };
      return known;
    }
    return () => turn(catchUp);
  }

  return (broker) => {
    const own = readers.get(broker) ?? reader(broker);
    readers.set(broker, own);
    return own();
  };
}
