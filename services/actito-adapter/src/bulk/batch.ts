import { decodeFrame, MEBIBYTE, stagedOrdersStream } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { type Context, type Outcome, readStream, type StoredMessage } from "@cartwire/runtime";
import { judgeMail } from "@cartwire/shoppers";
import { StagedChange } from "../records.ts";
import type { Row } from "../tables.ts";
import { FilePlan } from "./file-plan.ts";
import { type Entry, entriesOf, type Load, lineOf, loadsOf } from "./loads.ts";

// These bound what a batch holds in memory, whatever `maxFileMb` is.
export const MAX_EVENTS = 200_000;
const MAX_ROWS = 600_000;
const MAX_HELD_BYTES = 32 * MEBIBYTE;
const READ_AHEAD_BYTES = MEBIBYTE;

/**
 * The next staged changes as files. It is only a plan: each file's rows are read from the stream again when
 * they are written, so memory follows the number of rows and not their size.
 */
export class Batch {
  readonly loads: Load[];
  /** The carts that are no longer to be reminded of. */
  readonly skipped = new Map<number, Outcome>();
  /** How many changes had left the stream when it was planned. */
  removed = 0;
  private plans = new Map<string, FilePlan>();

  /** With `throughSeq` it is a batch that has been cut before. */
  constructor(
    private readonly context: Context,
    private readonly destination: Actito,
    private readonly signal: AbortSignal,
    private readonly range: { afterSeq: number; throughSeq?: number },
  ) {
    this.loads = loadsOf(destination);
  }

  get throughSeq(): number {
    return this.range.throughSeq ?? this.range.afterSeq;
  }

  planOf({ name }: Pick<Load, "name">): FilePlan {
    return this.plans.get(name) as FilePlan;
  }

  /** The first call cuts the batch. A later one follows erasures, and judges the carts again. */
  async plan(): Promise<void> {
    this.removed = await this.removedSoFar();
    this.plans = new Map(this.loads.map((load) => [load.name, new FilePlan(load)]));
    this.skipped.clear();
    let [events, last] = [0, this.range.afterSeq];
    for await (const { seq, data } of this.staged()) {
      const { change } = decodeFrame(StagedChange, data).head;
      const refusal = change.reminder && (await judgeMail(this.context, change.reminder));
      if (refusal) this.skipped.set(seq, refusal);
      else
        for (const entry of entriesOf(this.destination, change))
          this.planOf({ name: entry.load }).add(seq, entry);
      last = seq;
      if (this.range.throughSeq === undefined && (++events >= MAX_EVENTS || this.isFull())) break;
    }
    this.range.throughSeq ??= last;
  }

  /** Whether a change has been erased since the plan was made. */
  async isStale(): Promise<boolean> {
    return (await this.removedSoFar()) !== this.removed;
  }

  async *staged(): AsyncGenerator<StoredMessage> {
    const stream = stagedOrdersStream(this.destination.id);
    const { messages = 0, bytes = 0 } = (await this.context.broker.streamInfo(stream))?.state ?? {};
    const batch = Math.min(200, Math.ceil((READ_AHEAD_BYTES * (messages + 1)) / (bytes + 1)));
    const { afterSeq, throughSeq } = this.range;
    for await (const message of readStream(this.context.broker, stream.name, {
      fromSeq: afterSeq + 1,
      throughSeq,
      batch,
    })) {
      this.signal.throwIfAborted();
      yield message;
    }
  }

  /** Each change that has a part in a file, with its values by the number of their row. */
  async *partsIn(load: Load): AsyncGenerator<{ seq: number; rows: Map<number, Entry["row"]> }> {
    const plan = this.planOf(load);
    if (plan.size === 0) return;
    for await (const { seq, data } of this.staged()) {
      if (this.skipped.has(seq)) continue;
      const rows = new Map<number, Row>();
      for (const entry of entriesOf(this.destination, decodeFrame(StagedChange, data).head.change)) {
        const row = plan.rowOf(entry);
        if (row !== undefined) rows.set(row, entry.row);
      }
      if (rows.size > 0) yield { seq, rows };
    }
  }

  /** A file's lines, those of one change at a time. */
  async *lines(load: Load, isWanted: (row: number) => boolean = () => true): AsyncGenerator<string> {
    const plan = this.planOf(load);
    // As text, which takes a fraction of the room.
    const earlier = new Map<number, string>();
    for await (const { seq, rows } of this.partsIn(load)) {
      let text = "";
      for (const [row, values] of rows) {
        if (seq > plan.sourceOf(row) || !isWanted(row)) continue;
        const before: Row[string][] = JSON.parse(earlier.get(row) ?? "[]");
        const cells = plan
          .cellsOf(values)
          .map((cell, column) => (cell === undefined ? before[column] : cell));
        earlier.delete(row);
        if (seq === plan.sourceOf(row)) text += lineOf(cells);
        else if (load.merges) earlier.set(row, JSON.stringify(cells));
      }
      yield text;
    }
  }

  private isFull(): boolean {
    const plans = [...this.plans.values()];
    return (
      plans.reduce((rows, { size }) => rows + size, 0) >= MAX_ROWS ||
      plans.some(
        ({ bytes, heldBytes }) =>
          bytes >= this.destination.maxFileMb * MEBIBYTE || heldBytes >= MAX_HELD_BYTES,
      )
    );
  }

  private async removedSoFar(): Promise<number> {
    const state = (await this.context.broker.streamInfo(stagedOrdersStream(this.destination.id)))?.state;
    return state ? state.last_seq - state.messages : 0;
  }
}
