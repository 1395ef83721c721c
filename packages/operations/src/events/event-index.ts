import type { Keyring } from "@cartwire/catalog";
import {
  INBOX,
  INBOX_SOURCE,
  INTERNAL_QUEUES,
  MINUTE,
  searchTerms,
  TRAIL,
  type TrailStep,
} from "@cartwire/contracts";
import { type Broker, backlogOf, readStream, termHash } from "@cartwire/runtime";
import { EventTable } from "./event-table.ts";
import { readOriginal } from "./original.ts";

/** Events that the router has not reached are read from the inbox itself, this many per search. */
const MAX_UNROUTED = 2000;
const FEW_MESSAGES = 20;

export function stepsIn(data: Uint8Array): TrailStep[] {
  return JSON.parse(new TextDecoder().decode(data));
}

/** What can be searched, in memory. It is made from the trail alone, so any replica can build it and none stores it. */
export class EventIndex {
  table = new EventTable();
  readonly perMinute = new Map<number, { received: number; delivered: number; failed: number }>();
  private builtFrom = 1;
  private trailSeq = 0;
  private inboxSeq = 0;
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly broker: Broker,
    private readonly keys: () => Promise<Keyring>,
  ) {}

  /** Resolves when everything that has happened so far is in it. */
  catchUp(): Promise<void> {
    const done = this.reading.then(() => this.readTrail());
    this.reading = done.catch(() => {});
    return done;
  }

  /** Adds the events that still wait for the router, which have no trail yet. */
  async includeUnrouted(): Promise<void> {
    const { count, settledThrough } = await backlogOf(this.broker, INBOX_SOURCE);
    await this.catchUp();
    if (count === 0) return;
    const keys = await this.keys();
    const fromSeq = Math.max(settledThrough, this.inboxSeq) + 1;
    for await (const { seq, data } of readStream(this.broker, INBOX.name, {
      fromSeq,
      throughSeq: fromSeq + MAX_UNROUTED,
    })) {
      const { head, identity } = readOriginal(data);
      const terms = searchTerms(identity).map((term) => termHash(keys, term));
      this.table.ensure({ ...head, at: head.receivedAt, inboxSeq: seq, terms });
      this.inboxSeq = seq;
    }
  }

  private async readTrail(): Promise<void> {
    const { first_seq = 0, last_seq = 0 } = (await this.broker.streamInfo(TRAIL))?.state ?? {};
    // Rows cannot be taken out, so it starts afresh when a third of what it holds has aged out.
    if (3 * (first_seq - this.builtFrom) > last_seq - this.builtFrom && first_seq > this.builtFrom) {
      [this.table, this.builtFrom, this.trailSeq, this.inboxSeq] = [
        new EventTable(),
        first_seq,
        first_seq - 1,
        0,
      ];
      this.perMinute.clear();
    }
    if (last_seq - this.trailSeq > FEW_MESSAGES) {
      for await (const { seq, data } of readStream(this.broker, TRAIL.name, {
        fromSeq: this.trailSeq + 1,
        throughSeq: last_seq,
      }))
        this.take(seq, data);
    }
    while (this.trailSeq < last_seq) {
      const seq = this.trailSeq + 1;
      this.take(seq, (await this.broker.manager.streams.getMessage(TRAIL.name, { seq }))?.data);
    }
  }

  private take(seq: number, data: Uint8Array | undefined): void {
    for (const step of data ? stepsIn(data) : []) {
      if (step.event === "alert" || step.event === "job") continue;
      this.table.add(step, seq);
      const minute = Math.floor(Date.parse(step.at) / MINUTE);
      const counts = this.perMinute.get(minute) ?? { received: 0, delivered: 0, failed: 0 };
      this.perMinute.set(minute, counts);
      counts.received += Number(step.inboxSeq !== undefined);
      counts.delivered += Number(
        step.outcome === "done" && step.reason !== "staged" && !INTERNAL_QUEUES.includes(step.queue),
      );
      counts.failed += Number(step.outcome === "fail");
    }
    this.trailSeq = seq;
  }
}
