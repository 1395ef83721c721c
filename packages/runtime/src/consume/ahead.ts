import { INBOX, ROUTER_QUEUE } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import { headers } from "@nats-io/transport-node";
import type { Broker } from "../broker/broker.ts";
import { enqueue } from "./enqueue.ts";

const HEADER = "Cartwire-Inbox-Seq";

export interface InboxPlace {
  seq: number;
  store: string;
  /** By the server's clock. */
  storedAt: number;
}

export function storeInSubject(subject: string): string {
  return subject.slice(INBOX.prefix.length + 1).split(".", 1)[0] ?? "";
}

export function placeOf({ seq, subject, time }: Pick<JsMsg, "seq" | "subject" | "time">): InboxPlace {
  return { seq, store: storeInSubject(subject), storedAt: time.getTime() };
}

export function inboxSeqOf(message: JsMsg): number | undefined {
  if (message.info.stream === INBOX.name) return message.seq;
  return Number(message.headers?.get(HEADER)) || undefined;
}

/** Copies an inbox event to the router's own queue, which goes before the inbox. Undefined if it has been erased. */
export async function takeAhead(broker: Broker, seq: number): Promise<InboxPlace | undefined> {
  const stored = await broker.manager.streams.getMessage(INBOX.name, { seq });
  if (!stored) return undefined;
  const origin = headers();
  origin.set(HEADER, String(seq));
  await enqueue(broker, ROUTER_QUEUE, stored.data, `ahead:${seq}:${stored.timestamp}`, origin);
  return placeOf(stored);
}
