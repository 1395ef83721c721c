import { MINUTE, SECOND } from "@cartwire/contracts";
import {
  AckPolicy,
  type ConsumerConfig,
  type ConsumerInfo,
  DeliverPolicy,
  type JsMsg,
} from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import type { JetStream } from "../../broker/jetstream.ts";
import { unlessMissing } from "../../broker/provision.ts";
import { nextMessage } from "../../broker/read-stream.ts";

const PAGE = 1000;
/** Fetches in a row that may come back empty from a copy that is behind. */
const MAX_LAGS = 15;

/** A key's last write. A deleted key has a marker, whose `json` is empty. */
export interface Entry {
  key: string;
  json: string;
  seq: number;
  at: Date;
}

/** A KV bucket as a migration sees it: as its stream. */
export class KvBucket {
  private readonly stream: string;

  private constructor(
    private readonly broker: JetStream,
    readonly name: string,
    readonly maxAgeMs: number,
  ) {
    this.stream = `KV_${name}`;
  }

  /** Those of `names` that have been made. */
  static async existing(broker: JetStream, names: string[]): Promise<KvBucket[]> {
    const found = await Promise.all(
      names.map((name) => unlessMissing(broker.manager.streams.info(`KV_${name}`))),
    );
    return names.flatMap((name, index) => {
      const info = found[index];
      return info ? new KvBucket(broker, name, info.config.max_age / 1e6) : [];
    });
  }

  async size(): Promise<number> {
    return (await this.broker.manager.streams.info(this.stream)).state.messages;
  }

  /** Of records and markers alike. */
  async countSince(time: Date): Promise<number> {
    const { state } = await this.broker.manager.streams.info(this.stream);
    if (state.messages === 0 || new Date(state.first_ts) >= time) return state.messages;
    const start = { deliver_policy: DeliverPolicy.StartTime, opt_start_time: time.toISOString() };
    return this.withConsumer(start, async ({ num_pending }) => num_pending);
  }

  /** The next entries without a gap, and how many follow them. Empty only at the end, as the stream's leader has it. */
  async pageAfter(seq: number): Promise<{ entries: Entry[]; remaining: number }> {
    for (let lags = 0; lags < MAX_LAGS; lags++) {
      if (!(await nextMessage(this.broker, this.stream, seq + 1))) return { entries: [], remaining: 0 };
      const start = { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: seq + 1 };
      const messages = await this.withConsumer(start, (created) => this.fetch(created));
      const last = messages.at(-1);
      if (last) return { entries: messages.map((one) => this.entryOf(one)), remaining: last.info.pending };
    }
    throw new Error(`reading the bucket ${this.name} was interrupted`);
  }

  /** The server refuses every write from now on: a new one finds no stream, and one on its way is too large. False if it was closed already. */
  async close(): Promise<boolean> {
    if (await this.isClosed()) return false;
    const closed = { subjects: [`cartwire.closed.${this.name}`], max_msg_size: 1 };
    await this.broker.manager.streams.update(this.stream, closed);
    return true;
  }

  async reopen(): Promise<void> {
    if (await this.isClosed())
      await this.broker.manager.streams.update(this.stream, {
        subjects: [`$KV.${this.name}.>`],
        max_msg_size: -1,
      });
  }

  async remove(): Promise<void> {
    await unlessMissing(this.broker.manager.streams.delete(this.stream));
  }

  private async isClosed(): Promise<boolean> {
    return (await this.broker.manager.streams.info(this.stream)).config.max_msg_size === 1;
  }

  private async fetch(created: ConsumerInfo): Promise<JsMsg[]> {
    const consumer = this.broker.client.consumers.getConsumerFromInfo(created);
    const max_messages = Math.min(PAGE, created.num_pending || 1);
    const messages: JsMsg[] = [];
    for await (const message of await consumer.fetch({ max_messages, expires: 2 * SECOND })) {
      if (message.info.deliverySequence !== messages.length + 1) break;
      messages.push(message);
      if (message.info.pending === 0) break;
    }
    return messages;
  }

  private entryOf(message: JsMsg): Entry {
    const key = message.subject.slice(`$KV.${this.name}.`.length);
    return { key, json: message.string(), seq: message.seq, at: new Date(message.info.timestampNanos / 1e6) };
  }

  private async withConsumer<T>(
    start: Partial<ConsumerConfig>,
    use: (created: ConsumerInfo) => Promise<T>,
  ): Promise<T> {
    const { consumers } = this.broker.manager;
    const temporary = {
      ack_policy: AckPolicy.None,
      inactive_threshold: nanos(MINUTE),
      mem_storage: true,
      num_replicas: 1,
    };
    const created = await consumers.add(this.stream, { ...start, ...temporary });
    return use(created).finally(() => consumers.delete(this.stream, created.name).catch(() => {}));
  }
}
