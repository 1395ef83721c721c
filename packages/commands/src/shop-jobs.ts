import type { JobSpec } from "@cartwire/contracts";
import type { StoreResult } from "@cartwire/contracts/shops";
import { audit } from "@cartwire/operations";
import { runJob } from "@cartwire/runtime";
import { count, progressBar, report, table, withProgress } from "./output.ts";
import { type RemoteOptions, withRemote } from "./remote.ts";

export interface Options extends RemoteOptions {
  store?: string;
  since?: string;
  url?: string;
}

function resultTable(results: StoreResult[]): string {
  const names = [...new Set(results.flatMap(({ counts }) => Object.keys(counts)))];
  return table(
    ["STORE", ...names.map((name) => name.toUpperCase()), "NOTE"],
    results.map(({ store, counts, note, error }) => [
      store,
      ...names.map((name) => counts[name]),
      error ? "failed" : note,
    ]),
  );
}

export function runForShops<Request extends object>(
  job: JobSpec<Request, StoreResult[]>,
  request: Request,
  options: Options,
): Promise<void> {
  return withRemote(options, async (remote) => {
    const { broker } = remote;
    await audit(remote, job.service, { ...request });
    const results = await withProgress((show) => {
      show("Waiting for Shopify…");
      return runJob(broker, job, request, { onProgress: (done, total) => show(progressBar(done, total)) });
    });
    report(options, results, () => resultTable(results));
    const failures = results.flatMap(({ store, error }) => (error ? `${store}: ${error}` : []));
    if (failures.length > 0)
      throw new Error([...failures, `${count(failures.length, "store")} failed.`].join("\n"));
  });
}
