import { digestOf, INBOX_SOURCE, OVERFLOW, queueStream, type StreamSpec } from "@cartwire/contracts";
import { queueNames } from "@cartwire/operations";
import {
  type Broker,
  type Context,
  describeError,
  nextMessage,
  readStream,
  unlessMissing,
} from "@cartwire/runtime";

type ConsumerInfo = Awaited<ReturnType<Broker["manager"]["consumers"]["info"]>>;
type Message = NonNullable<Awaited<ReturnType<typeof nextMessage>>>;

/** Refusals of a copy that say nothing against the stream's health. A stream that cannot write is only silent. */
const NO_PLACE_FOR_A_COPY = /is full at|insufficient|permission/i;

/**
 * Hands out again what lies behind its consumer, which would never come back to it. There are two causes. An
 * acknowledgement moves the consumer on even while a failed write keeps the stream from deleting the message.
 * And a stream that has lost its end gives new messages numbers that the consumer has passed.
 * Nothing tells the first kind from the second, so a message is always handled again and never just dropped.
 */
export function strandedRescuer({ broker, log }: Pick<Context, "broker" | "log">): () => Promise<void> {
  const { streams, consumers } = broker.manager;
  /** By stream and consumer: up to where it had messages behind it at the last look. */
  let suspects = new Map<string, number>();
  let inboxSoundAt: string | undefined;

  /** The consumer is read first and a stream only grows, so this cannot be a matter of timing. */
  async function isAhead({ stream_name, delivered }: ConsumerInfo): Promise<boolean> {
    return delivered.stream_seq > (await streams.info(stream_name)).state.last_seq;
  }

  /** If this is cut short, the consumer's own service makes it again, from the start of the stream. */
  async function rewind({ stream_name, name, config }: ConsumerInfo, fromSeq?: number): Promise<void> {
    await consumers.delete(stream_name, name);
    const start = fromSeq && { deliver_policy: "by_start_sequence" as const, opt_start_seq: fromSeq };
    await consumers.add(stream_name, {
      ...config,
      deliver_policy: "all",
      opt_start_seq: undefined,
      ...start,
    });
    log.warn(
      { stream: stream_name, consumer: name, fromSeq },
      "rewound a consumer that had passed waiting messages",
    );
  }

  /** A new consumer knows of nothing in hand or parked, and one that a service makes knows of no pause. */
  async function rewindIfIdle({ stream_name, name }: ConsumerInfo): Promise<void> {
    const now = await consumers.info(stream_name, name);
    if (now.num_ack_pending === 0 && !now.paused) await rewind(now);
  }

  /** The copy is on disk before the original goes. Its id makes one of two consoles' copies. */
  async function moveToEnd(
    stream: StreamSpec,
    { seq, subject, data, header, timestamp }: Message,
  ): Promise<void> {
    for (const name of header.keys().filter((key) => key.startsWith("Nats-"))) header.delete(name);
    await broker.publish(stream, subject.slice(stream.prefix.length + 1), data, {
      id: digestOf("stranded", String(seq), timestamp),
      headers: header,
    });
    await broker.erase(stream.name, seq);
    log.warn({ stream: stream.name, seq }, "queued a stranded message again");
  }

  /** Whatever is in hand or parked lies above the floor of acknowledgements. */
  async function firstBehind(
    { stream_name, config }: ConsumerInfo,
    floor: number,
  ): Promise<Message | undefined> {
    const message = await nextMessage(broker, stream_name, 1, config.filter_subject);
    return message && message.seq <= floor ? message : undefined;
  }

  async function rescue(stream: StreamSpec, consumer: ConsumerInfo, floor: number): Promise<void> {
    // Copies would land behind such a consumer too.
    if (await isAhead(consumer)) return rewindIfIdle(consumer);
    try {
      for (
        let message = await firstBehind(consumer, floor);
        message;
        message = await firstBehind(consumer, floor)
      )
        await moveToEnd(stream, message);
    } catch (error) {
      if (!NO_PLACE_FOR_A_COPY.test(describeError(error))) throw error;
      await rewindIfIdle(consumer);
    }
  }

  /** A cluster deletes a moment after the acknowledgement, so it takes two looks to call a message stranded. */
  async function lookAtQueue(stream: StreamSpec, found: Map<string, number>): Promise<void> {
    const state = (await broker.streamInfo(stream))?.state;
    if (!state?.messages) return;
    for await (const consumer of consumers.list(stream.name)) {
      const key = `${stream.name} ${consumer.name} ${consumer.created}`;
      const floor = consumer.ack_floor.stream_seq;
      const first = floor >= state.first_seq && (await firstBehind(consumer, floor));
      if (!first) continue;
      found.set(key, floor);
      const before = Math.min(floor, suspects.get(key) ?? 0);
      if (first.seq <= before) await rescue(stream, consumer, before);
    }
  }

  /** The inbox keeps what is routed, so nothing shows which events were passed over. Routing one twice does no harm. */
  async function lookAtInbox(): Promise<void> {
    const { stream, consumer: name } = INBOX_SOURCE;
    const consumer = await consumers.info(stream.name, name);
    if (!(await isAhead(consumer))) {
      inboxSoundAt = consumer.ts;
      return;
    }
    if (!inboxSoundAt) return rewind(consumer);
    let fromSeq = (await streams.info(stream.name)).state.last_seq + 1;
    for await (const { seq } of readStream(broker, stream.name, { fromTime: inboxSoundAt, batch: 1 })) {
      fromSeq = Math.min(fromSeq, seq);
      break;
    }
    await rewind(consumer, Math.min(fromSeq, consumer.ack_floor.stream_seq + 1));
  }

  /** One stream's trouble does not keep the others waiting. */
  async function apart(stream: StreamSpec, look: Promise<void>): Promise<void> {
    await unlessMissing(look).catch((error: unknown) =>
      log.warn({ stream: stream.name, error }, "could not look after stranded messages"),
    );
  }

  return async () => {
    const found = new Map<string, number>();
    await apart(INBOX_SOURCE.stream, lookAtInbox());
    for (const stream of [OVERFLOW, ...(await queueNames(broker)).map(queueStream)])
      await apart(stream, lookAtQueue(stream, found));
    suspects = found;
  };
}
