import type { Keyed, RecordStore, Stored } from "@cartwire/catalog";
import { JetStreamApiError, PubHeaders } from "@nats-io/jetstream";
import { headers, type NatsConnection } from "@nats-io/transport-node";
import pMap from "p-map";
import { eraseMessage, type JetStream } from "./jetstream.ts";
import { readMessage } from "./read-message.ts";
import { nextMessage, readStream, type StoredMessage } from "./read-stream.ts";
import type { Room } from "./room.ts";
import { writeMessage } from "./write-message.ts";

const WRONG_LAST_SEQUENCE = [10071, 10164];
const KEY = /^[\w/=-]+(\.[\w/=-]+)*$/;

/** A bucket in JetStream KV. A deleted key has a marker without data. */
export class KvStore implements RecordStore {
  private readonly stream: string;
  private readonly prefix: string;

  constructor(
    private readonly broker: JetStream & { connection: NatsConnection; room: Room },
    name: string,
  ) {
    this.stream = `KV_${name}`;
    this.prefix = `$KV.${name}.`;
  }

  async get(key: string): Promise<Stored<Uint8Array> | undefined> {
    const last = await this.last(key);
    return last?.subject === this.prefix + key && last.data.length > 0
      ? { value: last.data, revision: last.seq }
      : undefined;
  }

  /** `kv.keys()` can end early without saying so; the stream's own list of subjects cannot. */
  async list(filter: string): Promise<Keyed<Uint8Array>[]> {
    const { state } = await this.broker.manager.streams.info(this.stream, {
      subjects_filter: this.prefix + filter,
    });
    const keys = Object.keys(state.subjects ?? {}).map((subject) => subject.slice(this.prefix.length));
    const found = await pMap(keys, async (key) => ({ key, stored: await this.get(key) }), {
      concurrency: 32,
    });
    return found.flatMap(({ key, stored }) => (stored ? [{ key, ...stored }] : []));
  }

  async *scan(filter: string): AsyncGenerator<Keyed<Uint8Array>> {
    const range = { subject: this.prefix + filter, throughSeq: Number.POSITIVE_INFINITY };
    for await (const { subject, data, seq } of readStream(this.broker, this.stream, range))
      if (data.length > 0) yield { key: subject.slice(this.prefix.length), value: data, revision: seq };
  }

  async put(key: string, json: string): Promise<void> {
    await this.write(key, json, undefined);
  }

  async swap(key: string, json: string, revision: number): Promise<number | undefined> {
    const written = await this.write(key, json, revision);
    if (written !== undefined || revision !== 0) return written;
    // A key that has been deleted is as good as none, and its marker has a revision.
    const last = await this.last(key);
    return last?.data.length === 0 ? this.write(key, json, last.seq) : undefined;
  }

  async delete(key: string, revision?: number): Promise<void> {
    await this.write(key, "", revision || undefined);
  }

  /** Overwrites the record on disk. Deleting its key would only put a marker on top. */
  async erase(key: string): Promise<void> {
    const record = await nextMessage(this.broker, this.stream, 1, this.prefix + key);
    if (record) await eraseMessage(this.broker, this.stream, record.seq);
  }

  private last(key: string): Promise<StoredMessage | undefined> {
    return readMessage(this.broker, this.stream, { last_by_subj: this.prefix + key }).catch(
      async (error: unknown) => {
        throw await this.broker.room.explain(this.stream, error, "read");
      },
    );
  }

  /** Undefined if another write came first. */
  private async write(key: string, json: string, revision: number | undefined): Promise<number | undefined> {
    const { connection, room } = this.broker;
    const terms = headers();
    if (json === "") terms.set("KV-Operation", "DEL");
    if (revision !== undefined) terms.set(PubHeaders.ExpectedLastSubjectSequenceHdr, `${revision}`);
    try {
      if (!KEY.test(key)) throw new Error("the key is not valid");
      const write = (): Promise<number> => writeMessage(connection, this.prefix + key, json, terms);
      return await room.writing(this.stream, json.length, write);
    } catch (error) {
      if (error instanceof JetStreamApiError && WRONG_LAST_SEQUENCE.includes(error.code)) return undefined;
      throw await room.explain(this.stream, error);
    }
  }
}
