import { type Limits, MINUTE, type Settings, type Source, type StreamSpec } from "@cartwire/contracts";
import {
  AckPolicy,
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
  type StreamInfo,
} from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";

/** Long enough for a publish to be repeated, and no longer, because every id is held in memory. */
const DUPLICATE_WINDOW_MS = 2 * MINUTE;

/** Parked messages each hold one of these while they wait, on a consumer of their own. */
export const MAX_ACK_PENDING = 10_000;

export function isMissing(error: unknown): boolean {
  const missing: number[] = [JetStreamApiCodes.StreamNotFound, JetStreamApiCodes.ConsumerNotFound];
  return error instanceof JetStreamApiError && missing.includes(error.code);
}

export async function unlessMissing<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

export async function provisionStream(
  manager: JetStreamManager,
  spec: StreamSpec,
  settings: Settings,
): Promise<StreamInfo> {
  const essentials = {
    storage: StorageType.File,
    retention: spec.retention === "queue" ? RetentionPolicy.Workqueue : RetentionPolicy.Limits,
    discard: spec.whenFull === "refuse" ? DiscardPolicy.New : DiscardPolicy.Old,
  };
  const info =
    (await unlessMissing(manager.streams.info(spec.name))) ??
    (await manager.streams.add({
      name: spec.name,
      subjects: [`${spec.prefix}.>`],
      ...essentials,
      ...limitFields(spec.limits(settings), settings),
    }));

  for (const [field, wanted] of Object.entries({ ...essentials, persist_mode: "default" })) {
    const actual = info.config[field as keyof StreamConfig] ?? wanted;
    if (actual !== wanted)
      throw new Error(`the stream ${spec.name} has ${field} ${actual}, and must have ${wanted}`);
  }
  return info;
}

function limitFields({ maxBytes, maxAgeMs }: Limits, settings: Settings): Partial<StreamConfig> {
  return {
    max_bytes: maxBytes,
    max_age: nanos(maxAgeMs),
    duplicate_window: nanos(Math.min(DUPLICATE_WINDOW_MS, maxAgeMs || DUPLICATE_WINDOW_MS)),
    num_replicas: settings.CARTWIRE_REPLICAS,
  };
}

/** Follows the settings, except where that would drop a replica or evict what a stream holds now. */
export async function adjustLimits(
  manager: JetStreamManager,
  { config, state }: StreamInfo,
  limits: Limits,
  settings: Settings,
): Promise<void> {
  const wanted = limitFields(limits, settings);
  if (state.bytes > limits.maxBytes) wanted.max_bytes = config.max_bytes;
  wanted.num_replicas = Math.max(config.num_replicas, settings.CARTWIRE_REPLICAS);
  const differs = Object.entries(wanted).some(
    ([field, value]) => config[field as keyof StreamConfig] !== value,
  );
  if (differs) await manager.streams.update(config.name, wanted);
}

export async function provisionConsumer(
  manager: JetStreamManager,
  source: Source,
  settings: Settings,
  mayAdjust: boolean,
): Promise<void> {
  const ack_wait = nanos(settings.CARTWIRE_ACK_WAIT_MS);
  const existing = await unlessMissing(manager.consumers.info(source.stream.name, source.consumer));
  if (!existing) {
    await manager.consumers.add(source.stream.name, {
      durable_name: source.consumer,
      ...(source.filter && { filter_subject: `${source.stream.prefix}.${source.filter}` }),
      ack_policy: AckPolicy.Explicit,
      ack_wait,
      max_ack_pending: MAX_ACK_PENDING,
      // Attempts are counted by the consume loop. At its own limit the server would forget the message.
      max_deliver: -1,
    });
  } else if (mayAdjust && existing.config.ack_wait !== ack_wait) {
    await manager.consumers.update(source.stream.name, source.consumer, { ack_wait });
  }
}
