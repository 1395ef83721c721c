import { entityKind, type TrailStep } from "@cartwire/contracts";
import { ALL_TERMS, roleOf } from "@cartwire/runtime";
import type { IndexFile } from "./index-file.ts";

export const COVERAGE_SCHEMA = "CREATE TABLE covered (first INTEGER PRIMARY KEY, last INTEGER NOT NULL)";

export interface Span {
  first: number;
  last: number;
}

/**
 * Whether a step has all that an erasure could seek its event by. One of format 1 has, if the event was decoded and
 * has an owner: a customer's always has, and an order's third term, after its id and name, is a customer or an address.
 */
function hasAllTerms({ terms = [], event, outcome }: TrailStep): boolean {
  if (terms.includes(ALL_TERMS)) return true;
  const kind = entityKind(event);
  if (!kind || outcome === "fail" || terms.some(roleOf)) return false;
  return terms.length >= (kind === "customer" ? 1 : 3);
}

/** The parts of the inbox whose terms the index has. An erasure must read the rest. */
export class InboxCoverage {
  constructor(private readonly file: IndexFile) {}

  addSteps(steps: TrailStep[]): void {
    const seqs = steps.flatMap((step) => (step.inboxSeq && hasAllTerms(step) ? step.inboxSeq : []));
    const spans: Span[] = [];
    for (const seq of seqs.sort((a, b) => a - b)) {
      const open = spans.at(-1);
      if (open && seq <= open.last + 1) open.last = seq;
      else spans.push({ first: seq, last: seq });
    }
    for (const span of spans) this.add(span);
  }

  add({ first, last }: Span): void {
    const touching = this.file.all<Span>(
      `DELETE FROM covered WHERE last >= ?1 - 1 AND first <= ?2 + 1
        AND first >= coalesce((SELECT max(first) FROM covered WHERE first <= ?1), ?1) RETURNING *`,
      first,
      last,
    );
    this.file.run(
      "INSERT INTO covered VALUES (?, ?)",
      touching.reduce((least, span) => Math.min(least, span.first), first),
      touching.reduce((most, span) => Math.max(most, span.last), last),
    );
  }

  /** The first stretch within `span` that is not covered. */
  firstGap(span: Span): Span | undefined {
    const { file } = this;
    const around = "SELECT last FROM covered WHERE first <= ? ORDER BY first DESC LIMIT 1";
    const first = Math.max(span.first, (file.column<number>(around, span.first)[0] ?? 0) + 1);
    const [next] = file.column<number | null>("SELECT min(first) FROM covered WHERE first > ?", first);
    return first > span.last ? undefined : { first, last: Math.min(span.last, next ? next - 1 : span.last) };
  }

  dropBefore(seq: number): void {
    this.file.run("DELETE FROM covered WHERE first < ?1 AND last < ?1", seq);
  }
}
