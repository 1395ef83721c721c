import { isoTime, nameOf, stagedOrdersStream } from "@cartwire/contracts";
import {
  type ClosedWindow,
  EXPORT_CURSORS,
  type ExportCursor,
  type ExportResult,
  exportLease,
  type OrderFile,
  orderFolder,
} from "@cartwire/contracts/order-file";
import { describeError, inSpan, markFailed, reportWork, withLease, withTightHeap } from "@cartwire/runtime";
import { alertFailure, type IfPresent, type Journal } from "@cartwire/sftp";
import { ALERTS } from "../alerts.ts";
import { isArchived } from "../deliver/archive.ts";
import { listUnsent, sendFile } from "../deliver/send-file.ts";
import { buildFile } from "./build-file.ts";
import { settleWindow } from "./settle-window.ts";
import type { Target } from "./target.ts";
import { fileName, firstCursor } from "./windows.ts";
import { heedErasures } from "./withdraw-files.ts";

/** With less, a build spends a fifth of its time on collecting garbage. */
const HEAP_SLACK_PERCENT = 60;

/** Where the open window ends, or undefined if it stays open. */
export type NextEnd = (cursor: ExportCursor) => Promise<number | undefined>;

interface Options {
  ifPresent?: IfPresent;
  waitMs?: number;
}

/**
 * Sends every file that is due for one store, oldest first, and alerts if that fails. Undefined means that
 * another process is at it. `waitMs` says when the schedule would try again.
 */
export function exportStore(
  target: Target,
  nextEnd: NextEnd,
  options: Options = {},
): Promise<ExportResult | undefined> {
  const attributes = {
    "cartwire.destination": nameOf(target.destination),
    "cartwire.store": nameOf(target.store),
  };
  return inSpan("export", "INTERNAL", attributes, async (span) => {
    const result = await attempt(target, nextEnd, options);
    if (result?.error) markFailed(span);
    return result;
  });
}

async function attempt(
  target: Target,
  nextEnd: NextEnd,
  { ifPresent = "keep", waitMs }: Options,
): Promise<ExportResult | undefined> {
  const { context, destination, store } = target;
  const [work, startedAt] = [`export.${destination.id}.${store.id}`, Date.now()];
  const result: ExportResult = { destination: destination.id, store: store.id, files: [] };
  try {
    const held = await withLease(context, exportLease(`${destination.id}.${store.id}`), async (lost) => {
      const leased = { ...target, signal: AbortSignal.any([target.signal, lost]) };
      await withTightHeap(async () => {
        for await (const file of exportWindows(leased, nextEnd, ifPresent)) result.files.push(file);
      }, HEAP_SLACK_PERCENT);
    });
    if (result.files.length > 0) await reportWork(context, work, { startedAt });
    return held && result;
  } catch (error) {
    result.error = describeError(error);
    if (target.signal.aborted) return result;
    context.metrics.orderExports.inc({ destination: destination.id, result: "failed" });
    await reportWork(context, work, { startedAt, error: result.error, waitMs });
    await alertFailure(context, error, destination.sftp, {
      title: ALERTS.orderAdapter.title,
      scope: destination.id,
      about: { kind: "file-owed", destination: destination.id },
      detail: `Folder ${orderFolder(destination, store)} (store ${nameOf(store)}): ${result.error}`,
    });
    return result;
  }
}

/**
 * Close, build, send, settle. Each step can be repeated, and counts only once it is in the cursor, which is
 * written with compare-and-set. So whoever comes after a crash goes on from there, and only one build of a
 * window is ever sent.
 */
async function* exportWindows(
  target: Target,
  nextEnd: NextEnd,
  ifPresent: IfPresent,
): AsyncGenerator<OrderFile> {
  const { context, destination, store, signal } = target;
  const cursors = await context.broker.bucket(EXPORT_CURSORS);
  const key = `${destination.id}.${store.id}`;
  await cursors.update(key, (known) => known ?? firstCursor(destination, context.clock.now()));
  await heedErasures(context.broker);
  const stored = await cursors.get(key);
  if (!stored) return;
  let { value: cursor, revision } = stored;

  async function save(change: Partial<ExportCursor>): Promise<void> {
    cursor = { ...cursor, ...change };
    const saved = await cursors.swap(key, cursor, revision);
    if (saved === undefined) throw new Error("another process took over the export");
    revision = saved;
  }

  /** An erasure voids a build by moving the cursor, and may do so in the middle of its upload. */
  async function confirm(): Promise<void> {
    await heedErasures(context.broker);
    if ((await cursors.get(key))?.revision !== revision)
      throw new Error("the file was withdrawn during its upload, and is built again");
  }

  for (;;) {
    signal.throwIfAborted();
    const { closed } = cursor;
    if (!closed) {
      const to = await nextEnd(cursor);
      if (to === undefined) return;
      await save({ openSince: isoTime(to), closed: await closeWindow(target, cursor, to) });
    } else if (closed.file?.sentAt) {
      await settleWindow(target, closed);
      await save({ closed: undefined });
      yield closed.file;
    } else if (closed.file && closed.shadow) {
      const file = await listUnsent(target, closed.file);
      await save({ closed: { ...closed, file }, lastFile: file });
    } else if (closed.file && (await isArchived(context.broker, closed.file))) {
      // An operator who resends the file wants it to go, whatever an earlier attempt has done.
      const journal: Journal = {
        progress: ifPresent === "keep" ? closed.upload : undefined,
        save: (upload) => save({ closed: { ...closed, upload } }),
      };
      const file = await sendFile(target, closed.file, ifPresent, { confirm, journal });
      await save({ closed: { ...closed, file }, lastFile: file });
    } else {
      await save({ closed: { ...closed, ...(await buildFile(target, closed)) } });
    }
  }
}

async function closeWindow(
  { context, destination, store }: Target,
  cursor: ExportCursor,
  to: number,
): Promise<ClosedWindow> {
  const staged = await context.broker.streamInfo(stagedOrdersStream(destination.id));
  return {
    name: fileName(store.orderFilePrefix, to, cursor.lastFile?.name),
    from: cursor.openSince,
    to: isoTime(to),
    throughSeq: staged?.state.last_seq ?? 0,
    shadow: destination.shadow || undefined,
  };
}
