import { MINUTE, SECOND } from "@cartwire/contracts";
import { AckPolicy, type Consumer, DeliverPolicy, type JsMsg, type StoredMsg } from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import { sleep } from "../scope.ts";
import { UNHEARD_PAUSE_MS } from "./insist.ts";
import type { JetStream } from "./jetstream.ts";
import { unlessMissing } from "./provision.ts";

/** Fetches in a row that may come back empty from a copy that is behind. */
const MAX_LAGS = 15;
const NO_RESPONDERS = 503;

export interface StoredMessage {
  seq: number;
  subject: string;
  data: Uint8Array;
}

export interface Range {
  subject?: string;
  fromSeq?: number;
  /** In place of `fromSeq`: by the time at which the server stored it. */
  fromTime?: string;
  /** By default, the last message at the time of the call. */
  throughSeq?: number;
  /** Messages that are held in memory at once. */
  batch?: number;
  /** Leaves `data` empty. */
  subjectsOnly?: boolean;
}

/**
 * Reads part of a stream through a temporary consumer, at the reader's pace. It gives every message of
 * the range or throws; it never ends short.
 */
export async function* readStream(
  broker: JetStream,
  stream: string,
  range: Range = {},
): AsyncGenerator<StoredMessage> {
  const info = await unlessMissing(broker.manager.streams.info(stream));
  if (!info) return;
  const throughSeq = range.throughSeq ?? info.state.last_seq;
  if (info.config.retention === "workqueue")
    return yield* readQueue(broker, stream, { ...range, throughSeq });
  const created = await broker.manager.consumers.add(stream, {
    filter_subject: range.subject,
    ...(range.fromTime
      ? { deliver_policy: DeliverPolicy.StartTime, opt_start_time: range.fromTime }
      : { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: range.fromSeq ?? 1 }),
    ack_policy: AckPolicy.None,
    inactive_threshold: nanos(10 * MINUTE),
    headers_only: range.subjectsOnly,
    mem_storage: true,
    num_replicas: 1,
  });
  const consumer = broker.client.consumers.getConsumerFromInfo(created);

  try {
    let remaining = created.num_pending;
    let received = 0;
    let nextSeq = range.fromTime ? created.delivered.stream_seq + 1 : (range.fromSeq ?? 1);
    for (let lags = 0; ; ) {
      if (remaining === 0) {
        // In a cluster the consumer may sit on a copy that lags. Only the stream's leader knows the end.
        const missed = await nextMessage(broker, stream, nextSeq, range.subject);
        if (!missed || missed.seq > throughSeq) return;
        if (++lags > MAX_LAGS) throw interrupted(stream);
        remaining = 1;
      }
      const max_messages = Math.min(remaining, range.batch ?? 200, Math.max(1, throughSeq - nextSeq + 1));
      const batch = await fetchBatch(consumer, max_messages);

      for (const { info, seq, subject, data } of batch) {
        if (info.deliverySequence !== ++received) throw interrupted(stream);
        if (seq > throughSeq) return;
        if (seq >= nextSeq) yield { seq, subject, data };
        nextSeq = Math.max(nextSeq, seq + 1);
        lags = 0;
        remaining = info.pending;
      }
      if (batch.length < max_messages || remaining === 0) {
        // Short of what was promised: either the rest was deleted meanwhile, or it was lost on the way.
        const now = await consumer.info();
        if (now.delivered.consumer_seq !== received) throw interrupted(stream);
        remaining = now.num_pending;
      }
    }
  } finally {
    await consumer.delete().catch(() => {});
  }
}

/** In a cluster, the answer that a consumer exists can overtake the news of where it listens. */
async function fetchBatch(consumer: Consumer, max_messages: number): Promise<JsMsg[]> {
  for (let tries = 1; ; tries++) {
    const batch: JsMsg[] = [];
    try {
      for await (const message of await consumer.fetch({ max_messages, expires: 2 * SECOND }))
        batch.push(message);
      return batch;
    } catch (error) {
      if ((error as { code?: unknown }).code !== NO_RESPONDERS || tries > MAX_LAGS) throw error;
      await sleep(UNHEARD_PAUSE_MS);
    }
  }
}

/** A queue takes no second consumer, so it is read one message at a time. */
async function* readQueue(
  broker: JetStream,
  stream: string,
  range: Range & { throughSeq: number },
): AsyncGenerator<StoredMessage> {
  for (let seq = range.fromSeq ?? 1; ; ) {
    const message = await nextMessage(broker, stream, seq, range.subject);
    if (!message || message.seq > range.throughSeq) return;
    yield message;
    seq = message.seq + 1;
  }
}

/** The first message from `seq` on, as the stream's leader has it. */
export function nextMessage(
  broker: JetStream,
  stream: string,
  seq: number,
  subject = ">",
): Promise<StoredMsg | null> {
  // The server takes `next_by_subj` here too, though the client's types know it only for direct reads.
  const request = { seq, next_by_subj: subject };
  return broker.manager.streams.getMessage(stream, request);
}

function interrupted(stream: string): Error {
  return new Error(`reading the stream ${stream} was interrupted`);
}
