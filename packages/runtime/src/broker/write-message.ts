import { SECOND } from "@cartwire/contracts";
import { type ApiError, JetStreamApiError } from "@nats-io/jetstream";
import type { MsgHdrs, NatsConnection } from "@nats-io/transport-node";

/**
 * Resolves, with its sequence, when a stream has the message on disk. The client's own calls make the same request
 * through several layers of options and promises, and every event pays for those five times or more.
 */
export async function writeMessage(
  connection: NatsConnection,
  subject: string,
  data: Uint8Array | string,
  headers: MsgHdrs,
  timeout = 5 * SECOND,
): Promise<number> {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  const reply = await connection.request(subject, bytes, { headers, timeout });
  const { seq, error } = reply.json<{ seq?: number; error?: ApiError }>();
  if (error) throw new JetStreamApiError(error);
  if (!seq) throw new Error("the write was answered by something that is no stream");
  return seq;
}
