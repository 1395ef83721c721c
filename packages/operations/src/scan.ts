import { isoTime, MINUTE, type StreamSpec } from "@cartwire/contracts";
import { type Broker, readStream, type StoredMessage } from "@cartwire/runtime";

/** The inbox is entered by the server's time, which can differ from the gateway's. */
export function inboxTime(since: string | undefined): string | undefined {
  return since && isoTime(Date.parse(since) - 10 * MINUTE);
}

export interface Scan {
  stream: StreamSpec;
  cursor?: string;
  /** Where the first page starts. */
  fromSeq?: number;
  fromTime?: string;
  subject?: string;
  /** Messages looked at in one page. */
  most: number;
}

/**
 * One page of a pass over a stream, through a temporary consumer. The pass ends where the stream did when it
 * began. `visit` gives "full" to end the page before that message, or "end" to end the pass.
 */
export async function scan(
  broker: Broker,
  { stream, cursor, fromSeq, fromTime, subject, most }: Scan,
  visit: (message: StoredMessage) => Promise<"full" | "end" | undefined> | "full" | "end" | undefined,
): Promise<{ next?: string; progress: number }> {
  const { first_seq = 0, last_seq = 0 } = (await broker.streamInfo(stream))?.state ?? {};
  const [from = fromSeq, throughSeq = last_seq] = cursor?.split("-").map(Number) ?? [];
  let seen = 0;
  for await (const message of readStream(broker, stream.name, {
    fromSeq: from,
    fromTime: from ? undefined : fromTime,
    subject,
    throughSeq,
    batch: 64,
  })) {
    const verdict = seen++ === most ? "full" : await visit(message);
    if (verdict === "end") break;
    if (verdict === "full")
      return {
        next: `${message.seq}-${throughSeq}`,
        progress: (message.seq - first_seq) / (throughSeq + 1 - first_seq),
      };
  }
  return { progress: 1 };
}
