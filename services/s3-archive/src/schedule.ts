import { MEBIBYTE, MINUTE, nameOf, SECOND, stagedOrdersStream } from "@cartwire/contracts";
import type { S3Archive } from "@cartwire/contracts/s3-archive";
import {
  backoff,
  type Context,
  describeError,
  inSpan,
  isPaused,
  raiseAlert,
  reportWork,
  sleepUntilRetry,
  withLease,
} from "@cartwire/runtime";
import { s3Client } from "@cartwire/s3";
import { ALERTS } from "./alerts.ts";
import { openBatch, writeBatch } from "./batch.ts";
import { OPEN_BATCHES } from "./records.ts";

export function scheduleBatches(context: Context, archive: S3Archive): void {
  const { broker, scope, settings } = context;
  const work = `batch.${archive.id}`;
  /** Of the batch that is being written. */
  let startedAt: number | undefined;
  const client = s3Client(archive);
  scope.onClose(() => client.destroy());

  async function isDue(): Promise<boolean> {
    if (scope.signal.aborted || (await isPaused(broker, archive.id))) return false;
    if (await (await broker.bucket(OPEN_BATCHES)).get(archive.id)) return true;
    const state = (await broker.streamInfo(stagedOrdersStream(archive.id)))?.state;
    if (!state?.messages) return false;
    return (
      state.messages >= archive.maxEvents ||
      state.bytes >= archive.maxMegabytes * MEBIBYTE ||
      Date.now() - Date.parse(state.first_ts) >= archive.maxWaitSeconds * SECOND
    );
  }

  async function writeWhatIsDue(lost: AbortSignal): Promise<void> {
    const batches = await broker.bucket(OPEN_BATCHES);
    while (!lost.aborted && (await isDue())) {
      const batch = (await batches.get(archive.id)) ?? (await openBatch(context, archive));
      if (!batch) return;
      startedAt = Date.now();
      await inSpan("batch", "CLIENT", { "cartwire.destination": nameOf(archive) }, () =>
        writeBatch(context, archive, client, batch, AbortSignal.any([scope.signal, lost])),
      );
      await reportWork(context, work, { startedAt });
      startedAt = undefined;
    }
  }

  let failures = 0;
  scope.every(Math.min(SECOND, settings.CARTWIRE_LEASE_MS / 3), async () => {
    startedAt = undefined;
    try {
      if (await isDue()) await withLease(context, `archive.${archive.id}`, writeWhatIsDue);
      failures = 0;
    } catch (error) {
      if (scope.signal.aborted) return;
      const detail = `${nameOf(archive)}, bucket ${archive.bucket}: ${describeError(error)}`;
      const waitMs = backoff(++failures, 10 * settings.CARTWIRE_RETRY_MS, 10 * MINUTE);
      if (startedAt) await reportWork(context, work, { startedAt, error: detail, waitMs });
      // Only a failure that health knows of has an end to announce.
      const about = { kind: startedAt ? ("batch-failing" as const) : undefined, destination: archive.id };
      await raiseAlert(context, { title: ALERTS.archiveBatch.title, scope: archive.id, detail, about });
      await sleepUntilRetry(context, archive.id, waitMs);
    }
  });
}
