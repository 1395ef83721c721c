import type { RoutedEnvelope } from "./envelope.ts";

type Head = Pick<RoutedEnvelope, "event" | "topic" | "store" | "storeName" | "receivedAt" | "transformed">;

/** What a receiver knows the event as. */
export function webhookType({ event, topic }: Head): string {
  return event === "raw.received" ? topic : event;
}

/** `json` is put in as text, so that no number in it is ever parsed. */
export function webhookBody(head: Head, json: string): string {
  if (head.transformed) return json;
  const store = head.storeName ?? head.store;
  const about = JSON.stringify({ type: webhookType(head), timestamp: head.receivedAt, store });
  return `${about.slice(0, -1)},"data":${json}}`;
}

/** The `json` that `webhookBody` was given. Inside a JSON string, the quotes of its key would be escaped. */
export function dataIn(body: string): string {
  const key = ',"data":';
  return body.slice(body.indexOf(key) + key.length, -1);
}
