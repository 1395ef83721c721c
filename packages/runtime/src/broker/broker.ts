import { Bucket } from "@cartwire/catalog";
import {
  type BucketSpec,
  type Limits,
  SECOND,
  type Settings,
  type Source,
  type StoreSpec,
  type StreamSpec,
} from "@cartwire/contracts";
import {
  type Consumer,
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstream,
  jetstreamManager,
  PubHeaders,
  type StreamConfig,
  type StreamInfo,
} from "@nats-io/jetstream";
import { Kvm } from "@nats-io/kv";
import { type ObjectStore, Objm } from "@nats-io/obj";
import { errors, headers, type MsgHdrs, type NatsConnection, nanos } from "@nats-io/transport-node";
import { Records } from "../records/records.ts";
import { sleep } from "../scope.ts";
import { eraseMessage } from "./jetstream.ts";
import { KvStore } from "./kv-store.ts";
import { adjustLimits, creating, provisionConsumer, provisionStream, unlessMissing } from "./provision.ts";
import { Room } from "./room.ts";
import { Silences } from "./silences.ts";
import { StorageError } from "./storage-error.ts";
import { writeMessage } from "./write-message.ts";

const SAME_ID_IN_FLIGHT = 10_158;
const ATTEMPT_MS = 2 * SECOND;

export interface PublishOptions {
  /** The same id within two minutes is stored once, which is what makes a publish safe to repeat. */
  id: string;
  headers?: MsgHdrs;
  timeoutMs?: number;
}

/**
 * Only a service sets limits: a command runs in some operator's shell, whose defaults could evict data. A gateway's
 * credential may change no stream at all.
 */
type Role = "service" | "command" | "gateway";

/** JetStream as the contracts describe it. Streams and buckets are created when they are first used. */
export class Broker {
  readonly records: Records = new Records(this);
  readonly room: Room;
  readonly silences: Silences;
  private readonly opened = new Map<string, Promise<unknown>>();

  private constructor(
    readonly connection: NatsConnection,
    readonly client: JetStreamClient,
    readonly manager: JetStreamManager,
    readonly settings: Settings,
    private readonly role: Role,
  ) {
    this.room = new Room(manager, role !== "gateway");
    this.silences = new Silences(manager);
  }

  static async over(connection: NatsConnection, settings: Settings, role: Role = "service"): Promise<Broker> {
    const manager = await jetstreamManager(connection, { checkAPI: false });
    return new Broker(connection, jetstream(connection), manager, settings, role);
  }

  get maxPayload(): number {
    return this.connection.info?.max_payload ?? 2 ** 20;
  }

  ensureStream(spec: StreamSpec): Promise<void> {
    return this.once(spec.name, () => this.provision(spec));
  }

  /** Undefined for a stream that nothing has used yet. */
  streamInfo(spec: StreamSpec, { subjects = false } = {}): Promise<StreamInfo | undefined> {
    const options = subjects ? { subjects_filter: `${spec.prefix}.>` } : undefined;
    return unlessMissing(this.manager.streams.info(spec.name, options));
  }

  async consumer(source: Source): Promise<Consumer> {
    if (!source.isLane) await this.provision(source.stream);
    await provisionConsumer(this.manager, source, this.settings, this.role === "service");
    return this.client.consumers.get(source.stream.name, source.consumer);
  }

  /** Resolves, with its sequence, when the message is on disk. `subject` is the part below the stream's prefix. */
  async publish(
    spec: StreamSpec,
    subject: string,
    data: Uint8Array | string,
    options: PublishOptions,
  ): Promise<number> {
    const deadline = Date.now() + (options.timeoutMs ?? 3 * ATTEMPT_MS);
    const withId = options.headers ?? headers();
    withId.set(PubHeaders.MsgIdHdr, options.id);
    const write = (timeout: number): Promise<number> =>
      writeMessage(this.connection, `${spec.prefix}.${subject}`, data, withId, timeout);
    for (;;) {
      try {
        await this.ensureStream(spec);
        const timeout = Math.max(1, Math.min(ATTEMPT_MS, deadline - Date.now()));
        return await this.room.writing(spec.name, data.length, () => write(timeout));
      } catch (error) {
        if (error instanceof errors.InvalidArgumentError) throw error;
        const refused =
          error instanceof StorageError ||
          (error instanceof JetStreamApiError && error.code !== SAME_ID_IN_FLIGHT);
        // Nobody answered, and the reason may be that the stream was deleted.
        if (!refused && !(error instanceof errors.TimeoutError)) this.opened.delete(spec.name);
        if (refused || this.connection.isClosed() || Date.now() + 100 >= deadline) {
          if (error instanceof errors.TimeoutError) this.silences.watch(spec.name, () => write(ATTEMPT_MS));
          throw await this.room.explain(spec.name, error);
        }
        await sleep(100);
      }
    }
  }

  erase(stream: string, seq: number): Promise<boolean> {
    return eraseMessage(this, stream, seq);
  }

  bucket<T>(spec: BucketSpec<T>): Promise<Bucket<T>> {
    return this.once(`bucket ${spec.name}`, async () => {
      const store = spec.limits(this.settings).perEntity ? this.records.open(spec) : this.kv(spec);
      return new Bucket(await store, spec.name, spec.value);
    });
  }

  kv(spec: StoreSpec): Promise<KvStore> {
    return this.openStore(`KV_${spec.name}`, spec, async (reservation, ttl, replicas) => {
      // Direct reads can come from a replica that lags, which would defeat compare-and-set.
      const options = { ...reservation, ttl, replicas, allow_direct: false };
      await new Kvm(this.client).create(spec.name, options);
      return new KvStore(this, spec.name);
    });
  }

  objects(spec: StoreSpec): Promise<ObjectStore> {
    return this.openStore(`OBJ_${spec.name}`, spec, (reservation, ttl, replicas) =>
      new Objm(this.client).create(spec.name, { ...reservation, ttl: nanos(ttl), replicas }),
    );
  }

  /** `drain` has no deadline of its own, and never ends on a connection that is down. */
  async close(): Promise<void> {
    const drained = new AbortController();
    const draining = this.connection.drain().catch(() => {});
    await Promise.race([draining, sleep(2 * SECOND, drained.signal)]);
    drained.abort();
    await this.connection.close();
    await this.records.close();
  }

  private async provision(spec: StreamSpec): Promise<void> {
    await this.adjust(await provisionStream(this.manager, spec, this.settings), spec.limits(this.settings));
  }

  private async adjust(info: StreamInfo, limits: Limits): Promise<void> {
    if (this.role !== "service") return;
    await adjustLimits(this.manager, info, limits, this.settings);
    await this.room.grow(info.config.name);
  }

  private openStore<T>(
    stream: string,
    spec: StoreSpec,
    create: (
      reservation: Pick<StreamConfig, "max_bytes" | "metadata">,
      maxAgeMs: number,
      replicas: number,
    ) => Promise<T>,
  ): Promise<T> {
    return this.once(stream, async () => {
      const limits = spec.limits(this.settings);
      try {
        const store = await creating(stream, limits, (reservation) =>
          create(reservation, limits.maxAgeMs, this.settings.CARTWIRE_REPLICAS),
        );
        await this.adjust(await this.manager.streams.info(stream), limits);
        return store;
      } catch (error) {
        throw await this.room.explain(stream, error, "open");
      }
    });
  }

  private once<T>(name: string, open: () => Promise<T>): Promise<T> {
    const opening =
      (this.opened.get(name) as Promise<T> | undefined) ??
      open().catch((error: unknown) => {
        this.opened.delete(name);
        throw error;
      });
    this.opened.set(name, opening);
    return opening;
  }
}
