import {
  DAY,
  DEAD_LETTERS,
  INBOX,
  isoTime,
  MEBIBYTE,
  OVERFLOW,
  SAMPLES_KEY,
  STORAGE_SAMPLES,
  type StorageSamples,
  TRAIL,
} from "@cartwire/contracts";
import { fillsOf, measureStreams, readSamples } from "@cartwire/operations";
import { describeFill } from "@cartwire/operations/storage-words";
import { type Context, type Disk, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** A smaller change of the disk is not worth a write. */
const DISK_STEP_BYTES = 16 * MEBIBYTE;

/** The same object if there is nothing new to keep. */
function withSample(
  known: StorageSamples | undefined,
  sample: StorageSamples["newer"],
  disk: Disk | undefined,
): StorageSamples {
  if (!known) return { older: sample, newer: sample, disk };
  if (sample.at - known.newer.at >= DAY) return { older: known.newer, newer: sample, disk };
  return Math.abs((disk?.freeBytes ?? 0) - (known.disk?.freeBytes ?? 0)) < DISK_STEP_BYTES
    ? known
    : { ...known, disk };
}

/** Measures every stream and bucket for the metrics, and alerts once a day for each that work will soon wait for. */
export async function watchFill(context: Context): Promise<void> {
  const { broker, clock, metrics, host } = context;
  const streams = await measureStreams(broker, await readSamples(broker));
  const disk = await host?.disk();
  const fills = fillsOf(streams, disk);

  for (const gauge of [metrics.storageBytes, metrics.storageLimitBytes, metrics.storageDaysLeft])
    gauge.reset();
  for (const { name, kind, whenFull: when_full, bytes, limitBytes, daysLeft } of fills) {
    const labels = { name, kind, when_full };
    metrics.storageBytes.set(labels, bytes);
    metrics.storageLimitBytes.set(labels, limitBytes);
    metrics.storageDaysLeft.set(labels, daysLeft ?? Number.POSITIVE_INFINITY);
  }

  const sample = {
    at: Date.now(),
    bytes: Object.fromEntries(streams.map(({ stream, bytes }) => [stream, bytes])),
  };
  await (await broker.bucket(STORAGE_SAMPLES)).update(SAMPLES_KEY, (known) =>
    withSample(known, sample, disk),
  );
  for (const fill of fills.filter(({ isPressing }) => isPressing)) {
    const stage = fill.bytes > 0.95 * fill.limitBytes ? "full" : "filling";
    await raiseAlertOnce(context, `${fill.name} ${stage} ${isoTime(clock.now()).slice(0, 10)}`, {
      title: ALERTS.filling.title,
      about: { kind: "storage", part: fill.name },
      severity: stage === "full" ? "critical" : "warning",
      // Each step closer is news, and is not grouped with the last.
      scope: `${fill.name} ${stage}`,
      detail: `${describeFill(fill)} When it is full, work waits. ${fill.remedy}`,
    });
  }
  // Gateways may not make a stream grow, and the router may be down.
  for (const { name } of [INBOX, OVERFLOW, DEAD_LETTERS, TRAIL]) await broker.room.grow(name);
}
