import type { Keyed, RecordStore, Stored } from "@cartwire/catalog";
import { JetStreamApiError } from "@nats-io/jetstream";
import type { KV } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";
import pMap from "p-map";
import { eraseMessage, type JetStream } from "./jetstream.ts";
import { readMessage } from "./read-message.ts";
import { nextMessage, readStream } from "./read-stream.ts";
import type { Room } from "./room.ts";

const WRONG_LAST_SEQUENCE = [10071, 10164];

/** A bucket in JetStream KV. A deleted key has a marker without data. */
export class KvStore implements RecordStore {
  private readonly stream: string;
  private readonly prefix: string;

  constructor(
    private readonly broker: JetStream & { connection: NatsConnection; room: Room },
    private readonly kv: KV,
    name: string,
  ) {
    this.stream = `KV_${name}`;
    this.prefix = `$KV.${name}.`;
  }

  async get(key: string): Promise<Stored<Uint8Array> | undefined> {
    const subject = this.prefix + key;
    const last = await readMessage(this.broker, this.stream, { last_by_subj: subject }).catch(
      async (error: unknown) => {
        throw await this.broker.room.explain(this.stream, error, "read");
      },
    );
    return last?.subject === subject && last.data.length > 0
      ? { value: last.data, revision: last.seq }
      : undefined;
  }

  /** `kv.keys()` can end early without saying so; the stream's own list of subjects cannot. */
  async list(filter: string): Promise<Keyed<Uint8Array>[]> {
    const { state } = await this.broker.manager.streams.info(this.stream, {
      subjects_filter: this.prefix + filter,
    });
    const keys = Object.keys(state.subjects ?? {}).map((subject) => subject.slice(this.prefix.length));
    const found = await pMap(keys, async (key) => ({ key, stored: await this.get(key) }), {
      concurrency: 32,
    });
    return found.flatMap(({ key, stored }) => (stored ? [{ key, ...stored }] : []));
  }

  async *scan(filter: string): AsyncGenerator<Keyed<Uint8Array>> {
    const range = { subject: this.prefix + filter, throughSeq: Number.POSITIVE_INFINITY };
    for await (const { subject, data, seq } of readStream(this.broker, this.stream, range))
      if (data.length > 0) yield { key: subject.slice(this.prefix.length), value: data, revision: seq };
  }

  async put(key: string, json: string): Promise<void> {
    await this.write(json, () => this.kv.put(key, json));
  }

  swap(key: string, json: string, revision: number): Promise<number | undefined> {
    return this.write(json, () =>
      revision === 0 ? this.kv.create(key, json) : this.kv.update(key, json, revision),
    );
  }

  async delete(key: string, revision?: number): Promise<void> {
    await this.write("", () => this.kv.delete(key, { previousSeq: revision }));
  }

  /** Overwrites the record on disk. Deleting its key would only put a marker on top. */
  async erase(key: string): Promise<void> {
    const record = await nextMessage(this.broker, this.stream, 1, this.prefix + key);
    if (record) await eraseMessage(this.broker, this.stream, record.seq);
  }

  /** Undefined if another write came first. */
  private async write<T>(json: string, write: () => Promise<T>): Promise<T | undefined> {
    const { room } = this.broker;
    try {
      return await room.writing(this.stream, json.length, write);
    } catch (error) {
      if (error instanceof JetStreamApiError && WRONG_LAST_SEQUENCE.includes(error.code)) return undefined;
      throw await room.explain(this.stream, error);
    }
  }
}
