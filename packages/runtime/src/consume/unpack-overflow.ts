import { decodeGroup, OVERFLOW_SOURCE, ROUTER_QUEUE } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import pLimit from "p-limit";
import type { Context } from "../context.ts";
import { appendToInbox } from "../inbox.ts";
import { Puller } from "./puller.ts";
import { handBack } from "./settle.ts";

/** Few, so that a gateway's own writes to the inbox do not queue behind these. */
const WRITES_AT_ONCE = 8;

/**
 * Copies each group's webhooks to the inbox. A group is no event: it has no trail, and is never a dead letter.
 * It stays until the inbox has all of it.
 */
export function unpackOverflow(context: Context): void {
  const { broker, log } = context;

  async function work(message: JsMsg): Promise<void> {
    const limit = pLimit(WRITES_AT_ONCE);
    try {
      await limit.map(decodeGroup(message.data), (entry) => appendToInbox(broker, entry));
      message.ack();
    } catch (error) {
      limit.clearQueue();
      log.warn({ seq: message.seq, error }, "could not unpack a group of webhooks; it will come back");
      handBack(context, message);
    }
  }

  const options = { queue: ROUTER_QUEUE, source: OVERFLOW_SOURCE, slots: () => 2, longRunning: false };
  new Puller(context, { ...options, work }).start();
}
