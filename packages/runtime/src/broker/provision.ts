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
import { reservationFor, reserving, sizeFrom } from "./reservation.ts";
import { cannotReserve, isServerFull } from "./storage-error.ts";

/** Long enough for a publish to be repeated, and no longer, because every id is held in memory. */
const DUPLICATE_WINDOW_MS = 2 * MINUTE;

/** Parked messages each hold one of these while they wait, on a consumer of their own. */
export const MAX_ACK_PENDING = 10_000;

/** The server then deletes a lane's consumer, and keeps its messages. It is longer than a handler may run. */
const UNUSED_LANE_MS = 5 * MINUTE;

function isMissing(error: unknown): boolean {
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

/** Gives `create` an empty stream's reservation. */
export async function creating<T>(
  stream: string,
  limits: Limits,
  create: (reservation: ReturnType<typeof reserving>) => Promise<T>,
): Promise<T> {
  const size = sizeFrom(limits);
  const bytes = reservationFor(size, 0);
  try {
    return await create(reserving(size, bytes));
  } catch (error) {
    throw isServerFull(error) ? cannotReserve(stream, bytes) : error;
  }
}

export async function provisionStream(
  manager: JetStreamManager,
  spec: StreamSpec,
  settings: Settings,
): Promise<StreamInfo> {
  const limits = spec.limits(settings);
  const essentials = {
    storage: StorageType.File,
    retention: spec.retention === "queue" ? RetentionPolicy.Workqueue : RetentionPolicy.Limits,
    discard: spec.whenFull === "refuse" ? DiscardPolicy.New : DiscardPolicy.Old,
  };
  const info =
    (await unlessMissing(manager.streams.info(spec.name))) ??
    (await creating(spec.name, limits, (reservation) =>
      manager.streams.add({
        name: spec.name,
        subjects: [`${spec.prefix}.>`],
        ...essentials,
        ...ageAndCopies(limits, settings),
        ...reservation,
      }),
    ));

  for (const [field, wanted] of Object.entries({ ...essentials, persist_mode: "default" })) {
    const actual = info.config[field as keyof StreamConfig] ?? wanted;
    if (actual !== wanted)
      throw new Error(`the stream ${spec.name} has ${field} ${actual}, and must have ${wanted}`);
  }
  return info;
}

function ageAndCopies({ maxAgeMs }: Limits, settings: Settings): Partial<StreamConfig> {
  return {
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
  const size = sizeFrom(limits);
  const needed = reservationFor(size, state.bytes);
  // Only growing, which the server may refuse, is left to the room.
  const isTooLarge = config.max_bytes < 0 || config.max_bytes > Math.min(size.limitBytes, 2 * needed);
  const reserved = isTooLarge && state.bytes <= needed ? needed : config.max_bytes;
  const { metadata, max_bytes } = reserving(size, reserved);
  const wanted = {
    ...ageAndCopies(limits, settings),
    num_replicas: Math.max(config.num_replicas, settings.CARTWIRE_REPLICAS),
    max_bytes,
    // A queue refuses everything for the moment before it is deleted.
    max_msg_size: config.retention === RetentionPolicy.Workqueue ? -1 : config.max_msg_size,
  };
  const differs = (actual: object, fields: object): boolean =>
    Object.entries(fields).some(([field, value]) => (actual[field as keyof object] ?? "") !== value);
  if (differs(config, wanted) || differs(config.metadata ?? {}, metadata ?? {}))
    await manager.streams.update(config.name, { ...wanted, metadata });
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
      ...(source.isLane && { inactive_threshold: nanos(UNUSED_LANE_MS) }),
    });
  } else if (mayAdjust && existing.config.ack_wait !== ack_wait) {
    await manager.consumers.update(source.stream.name, source.consumer, { ack_wait });
  }
}
