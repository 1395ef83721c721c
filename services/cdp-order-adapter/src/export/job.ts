import {
  type CdpOrderFile,
  destinationsOfType,
  EXPORT_CURSORS,
  type ExportRequest,
  type ExportResult,
  ORDER_FILES,
  orderFileKey,
} from "@cartwire/contracts";
import { type Context, isPaused, type JobRun, named, sleep } from "@cartwire/runtime";
import type { IfPresent } from "@cartwire/sftp";
import pMap from "p-map";
import { sendFile } from "../deliver/send-file.ts";
import { type Barrier, stagingBarrier } from "./barrier.ts";
import { exportStore, type NextEnd } from "./export-store.ts";
import { exportedStores } from "./stores.ts";
import { STORES_AT_ONCE, type Target } from "./target.ts";
import { GRACE_MS, nextCutoff } from "./windows.ts";

export async function runExportJob(
  context: Context,
  request: ExportRequest,
  job: JobRun,
): Promise<ExportResult[]> {
  const { signal } = context.scope;
  const destinations = destinationsOfType(context.config.current, "cdp-order-file");
  if (destinations.length === 0) throw new Error("No cdp-order-file destination is configured.");

  if (request.action === "resend") {
    const [destination] = named("destination", destinations, request.destination) as [CdpOrderFile];
    const [store] = named("store", context.config.current.stores, request.store) as [Target["store"]];
    return [await resend({ context, destination, store, signal }, request.name)];
  }

  named("store", context.config.current.stores, request.store);
  const work: [Target, Barrier][] = [];
  for (const destination of named("destination", destinations, request.destination)) {
    if (await isPaused(context.broker, destination.id))
      throw new Error(`${destination.id} is paused. Resume it first.`);
    const barrier = stagingBarrier(context, destination.id);
    for (const store of await exportedStores(context, destination)) {
      if ((request.store ?? store.id) === store.id)
        work.push([{ context, destination, store, signal }, barrier]);
    }
  }
  if (work.length === 0) throw new Error("No route leads from such a store to a cdp-order-file destination.");

  let finished = 0;
  const run = ([target, barrier]: [Target, Barrier]): Promise<ExportResult> =>
    closeAt(target, job.startedAt, barrier, request.action).finally(() =>
      job.progress(++finished, work.length),
    );
  return pMap(work, run, { concurrency: STORES_AT_ONCE });
}

/** `until` is the job's own start, so a job that comes back after a crash closes no second window. */
async function closeAt(
  target: Target,
  until: number,
  barrier: Barrier,
  action: "run" | "retry",
): Promise<ExportResult> {
  let warning: string | undefined;
  const nextEnd: NextEnd = async (cursor) => {
    if (Date.parse(cursor.openSince) >= until) return undefined;
    if (action === "retry" && nextCutoff(target.destination, cursor) + GRACE_MS > until) return undefined;
    if (!(await barrier(until)))
      warning = "some events are stuck on their way (is the router running?) and go into the next file";
    return Math.min(until, nextCutoff(target.destination, cursor));
  };
  return { ...(await exportInTurn(target, nextEnd)), warning };
}

/** Waits while another process exports for the store. */
async function exportInTurn(target: Target, nextEnd: NextEnd, ifPresent?: IfPresent): Promise<ExportResult> {
  for (;;) {
    target.signal.throwIfAborted();
    const result = await exportStore(target, nextEnd, ifPresent);
    if (result) return result;
    await sleep(100, target.signal);
  }
}

async function resend(target: Target, name: string): Promise<ExportResult> {
  const place = { destination: target.destination.id, store: target.store.id };
  const cursors = await target.context.broker.bucket(EXPORT_CURSORS);
  const owed = (await cursors.get(`${place.destination}.${place.store}`))?.value.closed;
  // Sent beside the export, a file that is still owed would go out again at the next attempt.
  if (owed?.name === name) return exportInTurn(target, async () => undefined, "replace");

  const files = await target.context.broker.bucket(ORDER_FILES);
  const listed = await files.get(orderFileKey({ ...place, name }));
  if (!listed) throw new Error(`The archive holds no file ${name}.`);
  return { ...place, files: [await sendFile(target, listed.value, "replace")] };
}
