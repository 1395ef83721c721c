import { INTERNAL_QUEUES, queueStream, type Receipt, VALIDATOR_QUEUE } from "@cartwire/contracts";
import type { Broker, Trail } from "@cartwire/runtime";
import type { Holdings } from "./holdings.ts";
import { type AnyHead, bufferOf, headOf } from "./payloads.ts";
import type { PersonalRecord } from "./records.ts";

export interface Target {
  holdings: Holdings;
  matches(head: AnyHead, data?: Buffer): boolean;
}

export interface Swept {
  /** Of the messages that have been removed. */
  subjects: Set<string>;
  /** Their owners must remove these. */
  records: PersonalRecord[];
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

  /** One pass. */
  async run(): Promise<Swept> {
    const { target } = this;
    const subjects = new Set<string>();
    for await (const { stream, seq, subject, data } of target.holdings.messages()) {
      const head = headOf(data);
      if (!target.matches(head, bufferOf(data))) continue;
      await this.noteIfInHand(subject, seq);
      if (!(await this.remove(stream, seq))) continue;
      subjects.add(subject);
      await this.noteInTrail(subject, head);
    }
    const records: PersonalRecord[] = [];
    for await (const record of target.holdings.records()) {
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
    const [, queue, lane] = /^cartwire\.queue\.([^.]+)\.(?:ready|lane\.(.+))$/.exec(subject) ?? [];
    if (!queue || INTERNAL_QUEUES.includes(queue)) return;
    const consumer = lane ? `lane-${lane}` : "ready";
    const info = await this.broker.manager.consumers
      .info(queueStream(queue).name, consumer)
      .catch(() => undefined);
    if (info && info.num_ack_pending > 0 && seq <= info.delivered.stream_seq) this.inHandAt.add(queue);
  }
}
