import { INBOX, SAMPLES_KEY, STORAGE_SAMPLES, type StorageSamples } from "@cartwire/contracts";
import { type Broker, capacityOf, remedyFor, sizeOf } from "@cartwire/runtime";
import { z } from "zod";
import { daysUntilDiskFull, daysUntilFull, growthOf, type Usage } from "./forecast.ts";

export const WARN_DAYS = 14;
const WARN_AT_SHARE = 0.75;
/** A disk holds other things too, so it is judged by what is left and not by its share. */
const LOW_DISK_BYTES = 2 ** 30;

export const Fill = z.object({
  name: z.string().describe("A stream, a bucket, or the `disk` of the embedded NATS."),
  kind: z.enum(["stream", "bucket", "disk"]),
  bytes: z.number(),
  limitBytes: z.number(),
  setting: z.string().optional(),
  bytesPerDay: z.number(),
  daysLeft: z.number().optional().describe("At the present rate. Absent if it would never be full."),
  whenFull: z.enum(["work-waits", "oldest-go"]),
  isPressing: z.boolean().describe("Work will wait for it soon."),
  remedy: z.string(),
});
export type Fill = z.infer<typeof Fill>;

export interface Measured extends Usage {
  stream: string;
  fill: Fill;
}

const isSoon = (daysLeft: number | undefined): boolean => daysLeft !== undefined && daysLeft <= WARN_DAYS;

export async function measureStreams(
  broker: Broker,
  samples: StorageSamples | undefined,
): Promise<Measured[]> {
  const found: Measured[] = [];
  for await (const { config, state, ts } of broker.manager.streams.list()) {
    const [stream, size, limitBytes] = [config.name, sizeOf(config), capacityOf(config)];
    if (limitBytes <= 0) continue;
    const now = ts ? Date.parse(ts) : Date.now();
    const usage: Usage = {
      bytes: state.bytes,
      limitBytes,
      maxAgeMs: config.max_age / 1e6,
      ageMs: state.messages > 0 ? now - Date.parse(state.first_ts) : 0,
      earlier: samples && earlierOf(samples, stream, now),
    };
    const growth = growthOf(usage);
    const daysLeft = daysUntilFull(limitBytes - state.bytes, growth);
    // The inbox keeps a tenth free, unless what it holds is not routed.
    const givesWay = config.discard === "old" || (stream === INBOX.name && state.bytes <= 0.95 * limitBytes);
    const fill: Fill = {
      name: stream.replace(/^(KV|OBJ)_/, ""),
      kind: /^(KV|OBJ)_/.test(stream) ? "bucket" : "stream",
      bytes: state.bytes,
      limitBytes,
      setting: size.isCapped ? "max_file_store" : size.setting,
      bytesPerDay: Math.round(growth.bytesPerDay),
      daysLeft: daysLeft && Math.floor(daysLeft),
      whenFull: givesWay ? "oldest-go" : "work-waits",
      isPressing: !givesWay && (isSoon(daysLeft) || state.bytes > WARN_AT_SHARE * limitBytes),
      remedy: remedyFor(size),
    };
    found.push({ ...usage, stream, fill });
  }
  return found;
}

/** A first sample that is younger than a day says less than the stream's own age does. */
function earlierOf({ older, newer }: StorageSamples, stream: string, now: number): Usage["earlier"] {
  return older.at === newer.at ? undefined : { bytes: older.bytes[stream] ?? 0, agoMs: now - older.at };
}

function diskFill({ freeBytes, totalBytes }: NonNullable<StorageSamples["disk"]>, streams: Measured[]): Fill {
  const daysLeft = daysUntilDiskFull(freeBytes, streams);
  return {
    name: "disk",
    kind: "disk",
    bytes: totalBytes - freeBytes,
    limitBytes: totalBytes,
    bytesPerDay: streams.reduce((sum, { fill }) => sum + fill.bytesPerDay, 0),
    daysLeft: daysLeft && Math.floor(daysLeft),
    whenFull: "work-waits",
    isPressing: isSoon(daysLeft) || freeBytes < Math.min(LOW_DISK_BYTES, totalBytes / 10),
    remedy: "Free some space on the data folder's disk, or lower CARTWIRE_INBOX_MB.",
  };
}

export async function readSamples(broker: Broker): Promise<StorageSamples | undefined> {
  return (await (await broker.bucket(STORAGE_SAMPLES)).get(SAMPLES_KEY))?.value;
}

/** What needs attention comes first, and then the fullest. */
export function fillsOf(streams: Measured[], disk: StorageSamples["disk"]): Fill[] {
  const fills = [...streams.map(({ fill }) => fill), ...(disk ? [diskFill(disk, streams)] : [])];
  return fills.sort(
    (a, b) => Number(b.isPressing) - Number(a.isPressing) || b.bytes / b.limitBytes - a.bytes / a.limitBytes,
  );
}

export async function readFills(broker: Broker): Promise<Fill[]> {
  // A server that is too full for the samples' bucket is just when the rest is needed.
  const samples = await readSamples(broker).catch(() => undefined);
  return fillsOf(await measureStreams(broker, samples), samples?.disk);
}
