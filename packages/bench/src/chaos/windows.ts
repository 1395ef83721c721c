import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { type Broker, runJob } from "@cartwire/runtime";
import { type ReceivedFile, readOrderFiles } from "@cartwire/sandbox";
import { until } from "../rig/process.ts";
import { Outlet, type Owed } from "./outlet.ts";
import type { Partners } from "./partners.ts";
import type { Accepted } from "./shops.ts";
import { entityOf, STORES, WOO_STORE } from "./traffic.ts";

/** `closedAt` has, for each window, the time before which an accepted order must be in its file or an earlier one. */
export function judgeFiles(
  store: string,
  files: Pick<ReceivedFile, "name" | "rows">[],
  closedAt: number[],
  accepted: Accepted[],
): string[] {
  const takes = (event: Owed): boolean => event.kind === "order" && event.store === store;
  const outlet = new Outlet({ name: `${store}'s files`, takes, promise: "newest-once" });
  const findings =
    files.length === closedAt.length
      ? []
      : [`${store} has ${files.length} files for ${closedAt.length} windows`];
  for (const [index, { name, rows }] of files.entries()) {
    const orders = new Map<string, typeof rows>();
    for (const row of rows)
      orders.set(entityOf(row.email), [...(orders.get(entityOf(row.email)) ?? []), row]);
    for (const [entity, lines] of orders) {
      const flaw = lines.length !== (store === WOO_STORE ? 1 : 2) && `has ${lines.length} rows in ${name}`;
      outlet.see({ entity, version: Number(lines[0]?.total_price), flaw });
    }
    const late = accepted.filter((event) => event.at < (closedAt[index] ?? 0) && outlet.lacks(event));
    if (late.length > 0)
      findings.push(`${name} lacks ${late.length} of its orders, such as ${late[0]?.deliveryId}`);
  }
  return [...findings, ...outlet.findings(accepted)];
}

/** Closes the order file's windows, and keeps its own count of them. */
export class Windows {
  readonly closedAt: number[] = [];

  constructor(
    private readonly system: { broker: Broker },
    private readonly partners: Partners,
  ) {}

  /** Asks once. If that attempt fails, the files must come all the same. */
  async close(): Promise<void> {
    this.closedAt.push(Date.now());
    await runJob(this.system.broker, EXPORT_JOB, { action: "run" }, { startWithinMs: 60_000 });
    for (const store of STORES) {
      await until(`file ${this.closedAt.length} of ${store}`, async () => {
        const names = await readdir(join(this.partners.sftpRoot, store)).catch(() => []);
        return names.filter((name) => name.endsWith(".md5")).length >= this.closedAt.length;
      });
    }
  }

  async findings(accepted: Accepted[]): Promise<string[]> {
    const { sftpRoot, pgp } = this.partners;
    const judged = STORES.map((store) =>
      readOrderFiles(join(sftpRoot, store), pgp.privateKey).then(
        (files) => judgeFiles(store, files, this.closedAt, accepted),
        (error: Error) => [`${store}'s files: ${error.message}`],
      ),
    );
    return (await Promise.all(judged)).flat();
  }
}
