import type { Files, Region } from "@cartwire/contracts/deltas";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";
import { dayOf, formatDay } from "./days.ts";

const STORED_FORMAT = "yyyy-MM-dd";
const MAX_SKIPS_KEPT = 1000;

/** Where a region stands, in days. */
export interface Sequence {
  first: number;
  next: number;
  skipped: number[];
}

const day = z.string().transform((text) => dayOf(text, STORED_FORMAT) ?? Number.NaN);
const Stored = z.object({ first: day, next: day, skipped: z.array(day) });

export type Place = "due" | "early" | "finished" | "skipped" | "before-first" | "off-schedule";

export function placeOf(date: number, { first, next, skipped }: Sequence, intervalDays: number): Place {
  if (skipped.includes(date)) return "skipped";
  if (date < first) return "before-first";
  if ((date - next) % intervalDays !== 0) return "off-schedule";
  return date === next ? "due" : date > next ? "early" : "finished";
}

/** A region's place in its series of deltas, in the catalog. */
export class Sequences {
  constructor(
    private readonly context: Context,
    private readonly files: Files,
  ) {}

  /** Undefined for a region that takes any date as its first. */
  async read(region: Region): Promise<Sequence | undefined> {
    return (await this.load(region)).sequence;
  }

  /** `start` is the first day of a region that has none yet. The next day moves past those that are skipped. */
  async update(
    region: Region,
    start: number,
    change: (sequence: Sequence) => Partial<Sequence>,
  ): Promise<Sequence> {
    for (;;) {
      const { sequence = { first: start, next: start, skipped: [] }, revision } = await this.load(region);
      const changed = { ...sequence, ...change(sequence) };
      while (changed.skipped.includes(changed.next)) changed.next += this.files.intervalDays;
      const text = (date: number): string => formatDay(date, STORED_FORMAT);
      const skipped = changed.skipped.slice(-MAX_SKIPS_KEPT).map(text);
      const document = { id: region.id, first: text(changed.first), next: text(changed.next), skipped };
      if ((await this.collection().put(document, revision)).ok) return changed;
    }
  }

  private async load({ id, firstDelta }: Region): Promise<{ sequence?: Sequence; revision: number }> {
    const stored = await this.collection().get(id);
    if (stored) return { sequence: Stored.parse(stored.value), revision: stored.revision };
    const first = firstDelta === undefined ? undefined : dayOf(firstDelta, this.files.dateFormat);
    return { sequence: first === undefined ? undefined : { first, next: first, skipped: [] }, revision: 0 };
  }

  private collection(): ReturnType<Context["catalog"]["collection"]> {
    return this.context.catalog.collection({ name: "deltaRegions", key: "id" });
  }
}
