import { HISTORY_LANE, isRecord, laneSource, readySource } from "@cartwire/contracts";
import type { JetStream } from "../broker/jetstream.ts";
import { lanesOf } from "../broker/lanes.ts";
import { unlessMissing } from "../broker/provision.ts";

/** How many messages of one store, or of history, a publisher lets wait in `ready`. */
const SHARE_OF_READY = 20;
const LOOK_AGAIN_MS = 250;

/** The lane that a message takes when it has had its share of `ready`. Alerts and jobs have none. */
export function laneFor(data: Uint8Array | string): string | undefined {
  if (typeof data === "string") return undefined;
  try {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    const head: unknown = JSON.parse(bytes.toString("utf8", 0, bytes.indexOf("\n")));
    if (!isRecord(head)) return undefined;
    if (head.origin === "backfill" || head.origin === "replay" || head.bulk) return HISTORY_LANE;
    return typeof head.store === "string" && /^[\w-]{1,100}$/.test(head.store)
      ? `store-${head.store}`
      : undefined;
  } catch {
    return undefined;
  }
}

/** Sends one store's messages to a queue's `ready` while they are few, and else to their lane until that is empty. */
export class Usher {
  /** The sequences of the latest that went to `ready`. */
  private readonly inReady: number[] = [];
  private handedOutThrough = 0;
  private isDiverting = false;
  private lookedAt = 0;
  private looking: Promise<void> | undefined;

  constructor(
    private readonly broker: JetStream,
    private readonly queue: string,
    private readonly lane: string,
  ) {}

  async send(publish: (subject: string) => Promise<number>): Promise<void> {
    if (this.isDiverting ? Date.now() - this.lookedAt > LOOK_AGAIN_MS : this.hasItsShare) {
      // Without an answer it goes on as it was, and the write will say what is wrong.
      this.looking ??= this.look()
        .catch(() => {})
        .finally(() => {
          [this.looking, this.lookedAt] = [undefined, Date.now()];
        });
      await this.looking;
    }
    if (this.isDiverting) return void (await publish(laneSource(this.queue, this.lane).filter));
    if (this.inReady.push(await publish(readySource(this.queue).filter)) > SHARE_OF_READY)
      this.inReady.shift();
  }

  private get hasItsShare(): boolean {
    return this.inReady.length >= SHARE_OF_READY && (this.inReady[0] ?? 0) > this.handedOutThrough;
  }

  private async look(): Promise<void> {
    const { broker, queue, lane } = this;
    if (this.isDiverting && (await lanesOf(broker, queue, lane)).counts.size > 0) return;
    const { stream, consumer } = readySource(queue);
    const ready = await unlessMissing(broker.manager.consumers.info(stream.name, consumer));
    if (ready?.num_pending === 0) this.inReady.length = 0;
    this.handedOutThrough = ready?.delivered.stream_seq ?? 0;
    this.isDiverting = this.hasItsShare;
  }
}
