import { destinationsOfType, nameOf } from "@cartwire/contracts";
import {
  type CdpOrderFile,
  EXPORT_CURSORS,
  type ExportRequest,
  type ExportResult,
  exportLease,
  nextCutoff,
  ORDER_FILES,
  orderFileKey,
} from "@cartwire/contracts/order-file";
import type { MappingContext } from "@cartwire/mapping";
import { awaitLease, isPaused, type JobRun, named, sleep } from "@cartwire/runtime";
import type { IfPresent } from "@cartwire/sftp";
import pLimit, { type LimitFunction } from "p-limit";
import { sendFile } from "../deliver/send-file.ts";
import { Barrier } from "./barrier.ts";
import { exportStore, type NextEnd } from "./export-store.ts";
import { exportedStores } from "./stores.ts";
import { STORES_AT_ONCE, type Target } from "./target.ts";
import { GRACE_MS } from "./windows.ts";

const STUCK = "some events are stuck on their way (is the router running?)";

export async function runExportJob(
  context: MappingContext,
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
      throw new Error(`${nameOf(destination)} is paused. Resume it first.`);
    const barrier = new Barrier(context, destination.id);
    for (const store of await exportedStores(context, destination)) {
      if ((request.store ?? store.id) === store.id)
        work.push([{ context, destination, store, signal }, barrier]);
    }
  }
  if (work.length === 0) throw new Error("No route leads from such a store to a cdp-order-file destination.");

  let finished = 0;
  const limit = pLimit(STORES_AT_ONCE);
  const close = request.action === "run" ? closeNow : closeOverdue;
  return Promise.all(
    work.map(([target, barrier]) =>
      close(target, job.startedAt, barrier, limit).finally(() => job.progress(++finished, work.length)),
    ),
  );
}

/**
 * `until` is the job's own start, so a job that comes back after a crash closes no second window. A store that
 * waits for its orders takes no other store's turn.
 */
async function closeNow(
  target: Target,
  until: number,
  barrier: Barrier,
  limit: LimitFunction,
): Promise<ExportResult> {
  const isClear = await barrier.wait(target.store.id, until);
  const nextEnd: NextEnd = async (cursor) =>
    Date.parse(cursor.openSince) < until
      ? Math.min(until, nextCutoff(target.destination, cursor))
      : undefined;
  const warning = isClear ? undefined : `${STUCK} and go into the next file`;
  return { ...(await limit(() => exportInTurn(target, nextEnd))), warning };
}

/** Only what the schedule would send too, without waiting for its next attempt. */
async function closeOverdue(
  target: Target,
  until: number,
  barrier: Barrier,
  limit: LimitFunction,
): Promise<ExportResult> {
  let warning: string | undefined;
  const nextEnd: NextEnd = async (cursor) => {
    const to = nextCutoff(target.destination, cursor);
    if (to + GRACE_MS > until) return undefined;
    if (await barrier.isClear(target.store.id, to)) return to;
    warning = `${STUCK}, so a window that is over waits for them; \`export run\` closes it without`;
    return undefined;
  };
  const result = await limit(() => exportInTurn(target, nextEnd));
  return { ...result, warning };
}

/** Waits while another process exports for the store. */
async function exportInTurn(target: Target, nextEnd: NextEnd, ifPresent?: IfPresent): Promise<ExportResult> {
  for (;;) {
    target.signal.throwIfAborted();
    const result = await exportStore(target, nextEnd, { ifPresent });
    if (result) return result;
    await sleep(100, target.signal);
  }
}

async function resend(target: Target, name: string): Promise<ExportResult> {
  const { context, signal } = target;
  const place = { destination: target.destination.id, store: target.store.id };
  const key = `${place.destination}.${place.store}`;
  const owed = (await (await context.broker.bucket(EXPORT_CURSORS)).get(key))?.value.closed;
  // Sent beside the export, a file that is still owed would go out again at the next attempt.
  if (owed?.name === name) return exportInTurn(target, async () => undefined, "replace");

  // An export's upload would take this one's hidden copy for a leftover.
  const turn = await awaitLease(context, exportLease(key), signal, async (lost) => {
    const listed = await (await context.broker.bucket(ORDER_FILES)).get(orderFileKey({ ...place, name }));
    if (!listed) throw new Error(`The archive holds no file ${name}.`);
    return sendFile({ ...target, signal: AbortSignal.any([signal, lost]) }, listed.value, "replace");
  });
  if (!turn) throw signal.reason;
  return { ...place, files: [turn.value] };
}
