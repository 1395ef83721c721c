import { randomUUID } from "node:crypto";
import { encodeGroup, type InboxEntry, OVERFLOW, SECOND } from "@cartwire/contracts";
import { appendToInbox, type Broker, StorageError } from "@cartwire/runtime";

/** With this many writes unconfirmed, webhooks are coming faster than the disk syncs them one by one. */
export const MAX_SINGLE_WRITES = 32;
/** After this long, single writes are tried again. */
const GROUPING_MS = 500;
/** With its list of contents, a group stays below the smallest `max_payload` of 1 MiB. */
const MAX_GROUP_BYTES = 512 * 1024;

/** A store that sends no more than this in a second is no part of a burst, and need not wait behind one. */
const QUIET_PER_SECOND = 50;
/** Where every store is quiet and the burst is all of them together, grouping must still take most. */
const MAX_QUIET_WRITES = 8;

interface Group {
  entries: InboxEntry[];
  bytes: number;
  written: Promise<unknown>;
}

/**
 * Each inbox message costs an fsync. In a burst, the webhooks that arrive during one write share the next, as one
 * message of the overflow stream, which the router unpacks into the inbox.
 */
export class InboxWriter {
  private singleWrites = 0;
  private quietWrites = 0;
  private groupingUntil = 0;
  private second = { start: 0, counts: new Map<string, number>(), before: new Map<string, number>() };
  private filling: Group | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly broker: Broker) {}

  /** Resolves when the entry is on disk. */
  async write(store: string, entry: InboxEntry): Promise<void> {
    const now = performance.now();
    if (this.singleWrites >= MAX_SINGLE_WRITES) this.groupingUntil = now + GROUPING_MS;
    // At most one group waits, so none pile up while NATS is away.
    const fits = (this.filling?.bytes ?? 0) + entry.data.length <= MAX_GROUP_BYTES;
    const passesBy = Number(
      this.countArrival(store, now) <= QUIET_PER_SECOND && this.quietWrites < MAX_QUIET_WRITES,
    );
    try {
      if (now < this.groupingUntil && fits && !passesBy) return void (await this.join(entry));
    } catch (error) {
      // The overflow may be full while the inbox has room.
      if (!(error instanceof StorageError)) throw error;
    }

    this.singleWrites += 1;
    this.quietWrites += passesBy;
    try {
      await appendToInbox(this.broker, entry);
    } finally {
      this.singleWrites -= 1;
      this.quietWrites -= passesBy;
    }
  }

  /** In this second or the last, whichever had more, so that a flood does not start each second as quiet. */
  private countArrival(store: string, now: number): number {
    if (now - this.second.start > SECOND)
      this.second = { start: now, counts: new Map(), before: this.second.counts };
    const count = (this.second.counts.get(store) ?? 0) + 1;
    this.second.counts.set(store, count);
    return Math.max(count, this.second.before.get(store) ?? 0);
  }

  private join(entry: InboxEntry): Promise<unknown> {
    this.filling ??= this.nextGroup();
    this.filling.entries.push(entry);
    this.filling.bytes += entry.data.length;
    return this.filling.written;
  }

  private nextGroup(): Group {
    const entries: InboxEntry[] = [];
    const written = this.previous.then(() => {
      this.filling = undefined;
      return this.broker.publish(OVERFLOW, "group", encodeGroup(entries), { id: randomUUID() });
    });
    this.previous = written.catch(() => {});
    return { entries, bytes: 0, written };
  }
}
