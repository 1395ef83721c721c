import { SECOND } from "@cartwire/contracts";
import type { JetStreamManager, MsgRequest } from "@nats-io/jetstream";
import type { NatsConnection } from "@nats-io/transport-node";
import type { StoredMessage } from "./read-stream.ts";

const NO_MESSAGE = 10_037;

interface Answer {
  message?: { seq: number; subject: string; data?: string };
  error?: { err_code: number };
}

/**
 * One message, as the stream's leader has it. The client's own call decodes base64 a byte at a time, and builds an
 * error for a message that is not there, which is most of what reading a record costs.
 */
export async function readMessage(
  { connection, manager }: { connection: NatsConnection; manager: JetStreamManager },
  stream: string,
  which: MsgRequest,
): Promise<StoredMessage | undefined> {
  const reply = await connection.request(`$JS.API.STREAM.MSG.GET.${stream}`, JSON.stringify(which), {
    timeout: 5 * SECOND,
  });
  const { message, error } = reply.json<Answer>();
  if (message)
    return { seq: message.seq, subject: message.subject, data: Buffer.from(message.data ?? "", "base64") };
  // For any other refusal, the client knows which error to throw.
  return error?.err_code === NO_MESSAGE
    ? undefined
    : ((await manager.streams.getMessage(stream, which)) ?? undefined);
}
