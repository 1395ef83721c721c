import { INTERNAL_QUEUES, MINUTE, type TrailStep } from "@cartwire/contracts";
import type { IndexFile } from "./index-file.ts";

export const MAX_MINUTES = 30 * 24 * 60;

/** The sums of all queues have a row of their own, so that the overview reads one row a minute. */
const ALL = "";
const SUMS = ["received", "delivered", "retried", "failed", "calls", "callMs"] as const;
const PEAKS = ["slowestMs", "backlog"] as const;

export const MINUTES_SCHEMA = `
  CREATE TABLE minutes (queue TEXT, minute INTEGER, ${[...SUMS, ...PEAKS].map((name) => `${name} INTEGER`).join(", ")},
    PRIMARY KEY (queue, minute)) WITHOUT ROWID`;

/** `backlog` is sampled, and null while no console ran. */
export type Counts = Record<(typeof SUMS)[number] | "slowestMs", number> & { backlog: number | null };

export const NO_COUNTS: Counts = {
  received: 0,
  delivered: 0,
  retried: 0,
  failed: 0,
  calls: 0,
  callMs: 0,
  slowestMs: 0,
  backlog: null,
};

export interface Span {
  first: number;
  /** Minutes in one point. */
  step: number;
  queue?: string;
}

function countsOf({ inboxSeq, outcome, reason, queue, calls = [] }: TrailStep): Counts {
  const lastStatus = calls.length > 0 ? (calls.at(-1)?.status ?? 500) : 200;
  return {
    received: Number(inboxSeq !== undefined),
    delivered: Number(outcome === "done" && reason !== "staged" && !INTERNAL_QUEUES.includes(queue)),
    // A message that only waits for its turn has not failed.
    retried: Number(outcome === "retry" && lastStatus >= 400),
    failed: Number(outcome === "fail"),
    calls: calls.length,
    callMs: calls.reduce((sum, { ms }) => sum + ms, 0),
    slowestMs: Math.max(0, ...calls.map(({ ms }) => ms)),
    backlog: null,
  };
}

/** Throughput, latency and backlog, for as many minutes as a chart can show. */
export class Minutes {
  constructor(private readonly file: IndexFile) {}

  /** By the number of the point. */
  from({ first, step, queue = ALL }: Span): Map<number, Counts> {
    const columns = [
      ...SUMS.map((name) => `sum(${name}) AS ${name}`),
      ...PEAKS.map((name) => `max(${name}) AS ${name}`),
    ];
    const rows = this.file.all<Counts & { point: number }>(
      `SELECT CAST((minute - ?1) / ?2 AS INTEGER) AS point, ${columns.join(", ")} FROM minutes
        WHERE queue = ?3 AND minute >= ?1 GROUP BY point`,
      first,
      step,
      queue,
    );
    return new Map(rows.map(({ point, ...counts }) => [point, counts]));
  }

  count(steps: TrailStep[]): void {
    const rows = new Map<string, [queue: string, minute: number, counts: Counts]>();
    for (const step of steps) {
      const [minute, own] = [Math.floor(Date.parse(step.at) / MINUTE) || 0, countsOf(step)];
      for (const queue of [ALL, step.queue]) {
        const row = rows.get(`${queue} ${minute}`) ?? [queue, minute, { ...NO_COUNTS }];
        rows.set(`${queue} ${minute}`, row);
        for (const name of SUMS) row[2][name] += own[name];
        row[2].slowestMs = Math.max(row[2].slowestMs, own.slowestMs);
      }
    }
    for (const row of rows.values()) this.add(...row);
  }

  noteBacklogs(minute: number, backlogs: Map<string, number>): void {
    const all = [...backlogs.values()].reduce((sum, count) => sum + count, 0);
    for (const [queue, backlog] of [...backlogs, [ALL, all] as const])
      if (backlog > 0 || queue === ALL) this.add(queue, minute, { ...NO_COUNTS, backlog });
  }

  trim(): void {
    const [newest] = this.file.column<number | null>("SELECT max(minute) FROM minutes WHERE queue = ?", ALL);
    const next = "SELECT min(queue) FROM minutes WHERE queue > ?";
    for (
      let queue: string | null | undefined = ALL;
      typeof queue === "string";
      [queue] = this.file.column<string | null>(next, queue)
    )
      this.file.run("DELETE FROM minutes WHERE queue = ? AND minute < ?", queue, (newest ?? 0) - MAX_MINUTES);
  }

  private add(queue: string, minute: number, counts: Counts): void {
    const changes = [
      ...SUMS.map((name) => `${name} = ${name} + excluded.${name}`),
      ...PEAKS.map((name) => `${name} = coalesce(max(${name}, excluded.${name}), ${name}, excluded.${name})`),
    ];
    const values = [...SUMS, ...PEAKS].map((name) => counts[name]);
    this.file.run(
      `INSERT INTO minutes VALUES (?, ?, ${values.map(() => "?").join(", ")}) ON CONFLICT DO UPDATE SET ${changes.join(", ")}`,
      queue,
      minute,
      ...values,
    );
  }
}
