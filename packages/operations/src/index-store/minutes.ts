import { INTERNAL_QUEUES, MINUTE, type TrailStep } from "@cartwire/contracts";
import { MAX_MINUTES } from "../backlogs.ts";
import type { IndexFile } from "./index-file.ts";

export const MINUTES_SCHEMA = `
  CREATE TABLE minutes (minute INTEGER PRIMARY KEY, received INTEGER, delivered INTEGER, failed INTEGER)`;

export interface Counts {
  received: number;
  delivered: number;
  failed: number;
}

/** Throughput, for as many minutes as a chart can show. */
export class Minutes {
  constructor(private readonly file: IndexFile) {}

  from(first: number): Map<number, Counts> {
    const rows = this.file.all<Counts & { minute: number }>("SELECT * FROM minutes WHERE minute >= ?", first);
    return new Map(rows.map(({ minute, ...counts }) => [minute, counts]));
  }

  count(steps: TrailStep[]): void {
    const minutes = new Map<number, Counts>();
    for (const { at, inboxSeq, outcome, reason, queue } of steps) {
      const minute = Math.floor(Date.parse(at) / MINUTE) || 0;
      const counts = minutes.get(minute) ?? { received: 0, delivered: 0, failed: 0 };
      minutes.set(minute, counts);
      counts.received += Number(inboxSeq !== undefined);
      counts.delivered += Number(
        outcome === "done" && reason !== "staged" && !INTERNAL_QUEUES.includes(queue),
      );
      counts.failed += Number(outcome === "fail");
    }
    const sql = `INSERT INTO minutes VALUES (?1, ?2, ?3, ?4)
      ON CONFLICT DO UPDATE SET received = received + ?2, delivered = delivered + ?3, failed = failed + ?4`;
    for (const [minute, { received, delivered, failed }] of minutes)
      this.file.run(sql, minute, received, delivered, failed);
  }

  trim(): void {
    const oldest = "SELECT minute FROM minutes ORDER BY minute DESC LIMIT 1 OFFSET ?";
    this.file.run(`DELETE FROM minutes WHERE minute < (${oldest})`, MAX_MINUTES);
  }
}
