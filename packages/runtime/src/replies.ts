import { decodeFrame, encodeFrame, REPLIES, Tracking } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import { unlessMissing } from "./broker/provision.ts";
import type { Context } from "./context.ts";

/** Gives its sequence. It only informs, so failing to keep it does not hold up the event. */
export function keepReply(
  { broker, log }: Context,
  tracking: Tracking,
  text: string,
  id: string,
): Promise<number | undefined> {
  return broker
    .publish(REPLIES, "refusals", encodeFrame(Tracking.parse(tracking), text), { id })
    .catch((error: unknown) => {
      log.warn({ error }, "a partner's reply was not kept");
      return undefined;
    });
}

/** Undefined once it has aged out or been erased. */
export async function readReply(broker: Broker, seq: number): Promise<string | undefined> {
  const stored = await unlessMissing(broker.manager.streams.getMessage(REPLIES.name, { seq }));
  return stored ? decodeFrame(Tracking, stored.data).body.toString() : undefined;
}
