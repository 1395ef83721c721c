import {
  decodeFrame,
  INTERNAL_QUEUES,
  type Receipt,
  readySource,
  Tracking,
  VALIDATOR_QUEUE,
} from "@cartwire/contracts";
import { type Broker, readStream, type Trail } from "@cartwire/runtime";
import { z } from "zod";
import { type PersonalRecord, personalRecords } from "./records.ts";

/** The streams whose messages hold payloads. The privacy queue holds only the request, and lets go of it itself. */
const HOLDS_PAYLOADS =
  /^(INBOX|DEAD_LETTERS|REJECTED|REPLIES|TENANT_LOG|STAGED_.*|QUEUE_(?!privacy$|notifier$).*)$/;

const AnyHead = Tracking.partial().extend({
  shop: z.string().optional(),
  destination: z.string().optional(),
  for: z.string().optional(),
});
export type AnyHead = z.infer<typeof AnyHead>;

export interface Target {
  store?: string;
  matches(head: AnyHead, data?: Buffer): boolean;
  hasRecord(record: PersonalRecord): boolean;
}

function headOf(data: Uint8Array): AnyHead {
  try {
    return decodeFrame(AnyHead, data).head;
  } catch {
    return {};
  }
}

/** Overwrites what an erasure is about, and keeps count. */
export class Sweep {
  readonly removed: Receipt["removed"] = {};
  /** Destinations that had taken one of the messages up. If its process has died since, the trail shows no call. */
  readonly inHandAt = new Set<string>();

  constructor(
    private readonly broker: Broker,
    private readonly target: Target,
    private readonly trail: Trail,
  ) {}

  /** One pass. It gives the subjects of the messages that it has removed, and the records that their owners must. */
  async run(): Promise<{ subjects: string[]; records: PersonalRecord[] }> {
    const { broker, target } = this;
    const subjects: string[] = [];
    for await (const stream of broker.manager.streams.names()) {
      for await (const { seq, subject, data } of HOLDS_PAYLOADS.test(stream)
        ? readStream(broker, stream, { batch: 64 })
        : []) {
        const head = headOf(data);
        if (!target.matches(head, Buffer.from(data.buffer, data.byteOffset, data.length))) continue;
        await this.noteIfInHand(subject, seq);
        if (!(await this.remove(stream, seq))) continue;
        subjects.push(subject);
        await this.noteInTrail(subject, head);
      }
    }
    const records: PersonalRecord[] = [];
    for await (const record of personalRecords(broker, target.store)) {
      if (!target.hasRecord(record)) continue;
      records.push({ ...record, data: Buffer.alloc(0) });
      this.count(record.stream);
    }
    return { subjects, records };
  }

  private async remove(stream: string, seq: number): Promise<boolean> {
    const wasThere = await this.broker.erase(stream, seq);
    if (wasThere) this.count(stream);
    return wasThere;
  }

  private count(stream: string): void {
    this.removed[stream] = (this.removed[stream] ?? 0) + 1;
  }

  /** Otherwise a search would say for ever that the event is waiting there. */
  private async noteInTrail(
    subject: string,
    { eventId, correlationId = "", destination, ...head }: AnyHead,
  ): Promise<void> {
    const queue = /^cartwire\.(?:queue|staged|dead)\.([^.]+)/.exec(subject)?.[1];
    const bound = queue === VALIDATOR_QUEUE ? (destination ?? head.for) : head.for;
    if (queue && eventId)
      await this.trail.record(
        { ...head, eventId, correlationId },
        { queue, for: bound, outcome: "skip", reason: "erased" },
      );
  }

  private async noteIfInHand(subject: string, seq: number): Promise<void> {
    const queue = /^cartwire\.queue\.(.+)\.ready$/.exec(subject)?.[1];
    if (!queue || INTERNAL_QUEUES.includes(queue)) return;
    const { stream, consumer } = readySource(queue);
    const info = await this.broker.manager.consumers.info(stream.name, consumer).catch(() => undefined);
    if (info && info.num_ack_pending > 0 && seq <= info.delivered.stream_seq) this.inHandAt.add(queue);
  }
}
