import { CALLS, decodeFrame, encodeFrame, REPLIES, SHADOW, Tracking } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import { unlessMissing } from "./broker/provision.ts";
import type { Context } from "./context.ts";

export const MAX_TEXT_LENGTH = 256 * 1024;

/** Texts that belong to a step and may hold personal data. They stay out of the trail, where no erasure reaches. */
const PLACES = {
  reply: { stream: REPLIES, subject: "refusals", maxLength: MAX_TEXT_LENGTH },
  wouldSend: { stream: SHADOW, subject: "requests", maxLength: MAX_TEXT_LENGTH },
  // It is JSON, whose parts have been cut already.
  calls: { stream: CALLS, subject: "attempts", maxLength: undefined },
};
type Kind = keyof typeof PLACES;

/** Gives its sequence. It only informs, so failing to keep it does not hold up the event. */
export function keepText(
  { broker, log }: Context,
  kind: Kind,
  tracking: Tracking,
  text: string,
  id: string,
): Promise<number | undefined> {
  const { stream, subject, maxLength } = PLACES[kind];
  return broker
    .publish(stream, subject, encodeFrame(Tracking.parse(tracking), text.slice(0, maxLength)), { id })
    .catch((error: unknown) => {
      log.warn({ error, stream: stream.name }, "the text of a step was not kept");
      return undefined;
    });
}

/** Undefined once it has aged out or been erased. */
export async function readText(broker: Broker, kind: Kind, seq: number): Promise<string | undefined> {
  const stored = await unlessMissing(broker.manager.streams.getMessage(PLACES[kind].stream.name, { seq }));
  return stored ? decodeFrame(Tracking, stored.data).body.toString() : undefined;
}
