import { DAY, isoTime, MINUTE, nameOf, stagedOrdersStream } from "@cartwire/contracts";
import {
  backoff,
  type Context,
  describeError,
  inSpan,
  isPaused,
  reportWork,
  sleepUntilRetry,
  withLease,
  withTightHeap,
} from "@cartwire/runtime";
import { alertFailure } from "@cartwire/sftp";
import { ALERTS } from "../alerts.ts";
import type { ActitoClient } from "../client.ts";
import { CURSORS, type Cursor } from "../records.ts";
import { MAX_EVENTS } from "./batch.ts";
import { BatchRun } from "./run-batch.ts";

/** Imports are scarce, so the first change of a backfill waits this long for the others. */
const GATHER_MS = 10 * MINUTE;

export function scheduleBatches(context: Context, client: ActitoClient): void {
  const { broker, clock, scope, settings } = context;
  const { destination } = client;
  const dropOn = (time: number): number =>
    Date.parse(`${isoTime(time).slice(0, 10)}T${destination.dropAtUtc}:00Z`);
  let gatheringSince: number | undefined;
  let failures = 0;
  /** Of the batch that is being run. */
  let startedAt: number | undefined;
  const work = `batch.${destination.id}`;

  async function isDue({ open, notBefore, doneThrough }: Cursor): Promise<boolean> {
    if (open || destination.mode === "sftp") return Boolean(open) || clock.now() >= notBefore;
    const state = (await broker.streamInfo(stagedOrdersStream(destination.id)))?.state;
    gatheringSince =
      state?.messages && state.last_seq > doneThrough ? (gatheringSince ?? clock.now()) : undefined;
    if (gatheringSince === undefined) return false;
    const isFull = (state?.messages ?? 0) >= MAX_EVENTS;
    return clock.now() >= Math.max(notBefore, gatheringSince + (isFull ? 0 : GATHER_MS));
  }

  async function runIfDue(): Promise<void> {
    const cursors = await broker.bucket(CURSORS);
    const firstDrop = dropOn(clock.now()) + (dropOn(clock.now()) > clock.now() ? 0 : DAY);
    const first = { doneThrough: 0, notBefore: destination.mode === "sftp" ? firstDrop : 0, uploads: {} };
    if (
      !(await isDue(await cursors.update(destination.id, (known) => known ?? first))) ||
      (await isPaused(broker, destination.id))
    )
      return;
    await withLease(context, `batch.${destination.id}`, async (lost) => {
      const stored = await cursors.get(destination.id);
      if (!stored || !(await isDue(stored.value))) return;
      startedAt = Date.now();
      const run = new BatchRun(context, client, stored, AbortSignal.any([scope.signal, lost]));
      // A file bears its day, so the next drop is never on the same one.
      await inSpan("batch", "INTERNAL", { "cartwire.destination": nameOf(destination) }, () =>
        withTightHeap(() => run.run((now) => dropOn(now) + DAY)),
      );
      await reportWork(context, work, { startedAt });
    });
  }

  scope.every(settings.CARTWIRE_LEASE_MS / 3, async () => {
    startedAt = undefined;
    try {
      await runIfDue();
      failures = 0;
    } catch (error) {
      if (scope.signal.aborted) return;
      const waitMs = backoff(++failures, 30 * settings.CARTWIRE_RETRY_MS, 60 * MINUTE);
      if (startedAt) await reportWork(context, work, { startedAt, error: describeError(error), waitMs });
      await alertFailure(context, error, destination.sftp, {
        title: ALERTS.actitoBatch.title,
        scope: destination.id,
        // Only a failure that health knows of has an end to announce.
        about: { kind: startedAt ? "batch-failing" : undefined, destination: destination.id },
        detail: `${nameOf(destination)}: ${describeError(error)}`,
      });
      await sleepUntilRetry(context, destination.id, waitMs);
    }
  });
}
