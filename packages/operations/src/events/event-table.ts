import { crc32 } from "node:zlib";
import { searchTerm, type TrailStep } from "@cartwire/contracts";
import { Column, Dictionary } from "./column.ts";
import { advance, type Lanes, overall, type Status } from "./lanes.ts";

export interface Row {
  store?: string;
  event?: string;
  /** Of its first step, to the second. */
  at: number;
  /** 0 if it never was in the inbox. */
  inboxSeq: number;
  lanes: Lanes;
  status: Status;
}

/** An id that is no secret needs no key. */
export function plainHash(id: string): number {
  return crc32(searchTerm(id));
}

/**
 * A row of numbers per event, about 150 bytes in all. A lookup scans one column, which takes milliseconds for
 * millions of entries and needs no map of strings.
 */
export class EventTable {
  private readonly rowOf = new Map<number, number>();
  private readonly kinds = new Dictionary<[store?: string, event?: string]>();
  private readonly states = new Dictionary<Lanes>();
  private readonly statuses: Status[] = [];
  private readonly rows = {
    kind: new Column(),
    state: new Column(),
    second: new Column(),
    inboxSeq: new Column(),
    lastLink: new Column(),
  };
  /** Each row's trail messages, as a list that is linked backwards. 0 ends it. */
  private readonly links = { trailSeq: new Column(), previous: new Column() };
  private readonly terms = { hash: new Column(), row: new Column() };

  constructor() {
    this.links.trailSeq.push(0);
    this.links.previous.push(0);
  }

  get size(): number {
    return this.rows.kind.length;
  }

  /** Event ids are hex digests, of which 52 bits tell them apart. */
  find(eventId: string): number | undefined {
    return this.rowOf.get(Number.parseInt(eventId.slice(0, 13), 16));
  }

  /** Gives the event's row, which it makes if need be. */
  ensure(
    step: Pick<
      TrailStep,
      "eventId" | "correlationId" | "store" | "event" | "entityId" | "at" | "inboxSeq" | "terms"
    >,
  ): number {
    const { rows } = this;
    let row = this.find(step.eventId);
    if (row === undefined) {
      row = rows.kind.push(this.kinds.numberOf([step.store, step.event]));
      rows.state.push(this.states.numberOf({}));
      rows.second.push(Date.parse(step.at) / 1000);
      rows.inboxSeq.push(0);
      rows.lastLink.push(0);
      this.rowOf.set(Number.parseInt(step.eventId.slice(0, 13), 16), row);
      for (const id of [step.eventId, step.correlationId, step.entityId])
        if (id) this.addTerm(plainHash(id), row);
    }
    if (step.inboxSeq && step.inboxSeq !== rows.inboxSeq.at(row)) {
      rows.inboxSeq.set(row, step.inboxSeq);
      for (const hash of step.terms ?? []) this.addTerm(hash, row);
    }
    return row;
  }

  add(step: TrailStep, trailSeq: number): void {
    const { rows, links, states } = this;
    const row = this.ensure(step);
    rows.state.set(row, states.numberOf(advance(states.values[rows.state.at(row)] ?? {}, step)));
    if (links.trailSeq.at(rows.lastLink.at(row)) === trailSeq) return;
    links.previous.push(rows.lastLink.at(row));
    rows.lastLink.set(row, links.trailSeq.push(trailSeq));
  }

  row(index: number): Row {
    const { kind, state, second, inboxSeq } = this.rows;
    const [store, event] = this.kinds.values[kind.at(index)] ?? [];
    const lanes = this.states.values[state.at(index)] ?? {};
    this.statuses[state.at(index)] ??= overall(lanes);
    return {
      store,
      event,
      at: 1000 * second.at(index),
      inboxSeq: inboxSeq.at(index),
      lanes,
      status: this.statuses[state.at(index)] as Status,
    };
  }

  /** Oldest first. */
  trailSeqs(row: number): number[] {
    const found: number[] = [];
    for (let link = this.rows.lastLink.at(row); link !== 0; link = this.links.previous.at(link))
      found.unshift(this.links.trailSeq.at(link));
    return found;
  }

  /** Newest first. The hashes are short, so a row may only seem to match. */
  rowsWith(hashes: number[]): number[] {
    const rows = hashes.flatMap((hash) =>
      [...this.terms.hash.indexesOf(hash)].map((index) => this.terms.row.at(index)),
    );
    return [...new Set(rows)].sort((a, b) => b - a);
  }

  private addTerm(hash: number, row: number): void {
    this.terms.hash.push(hash);
    this.terms.row.push(row);
  }
}
