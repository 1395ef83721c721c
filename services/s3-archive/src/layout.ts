import { type RoutedEnvelope, webhookBody } from "@cartwire/contracts";
import type { S3Archive } from "@cartwire/contracts/s3-archive";

export function keyIn({ prefix = "" }: S3Archive, name: string): string {
  return [...prefix.split("/").filter(Boolean), name].join("/");
}

/** Query engines read `name=value` folders as columns. */
export function objectKey(
  archive: S3Archive,
  { store, storeName = store, receivedAt }: RoutedEnvelope,
  batch: string,
): string {
  return keyIn(archive, `store=${storeName}/day=${receivedAt.slice(0, 10)}/${batch}.jsonl.gz`);
}

/** `json` stays text, so that its numbers stay exact. A line break in JSON can only be white space. */
export function lineOf(head: RoutedEnvelope, json: string): string {
  const body = webhookBody({ ...head, transformed: false }, json.replace(/[\r\n]/g, ""));
  return `{"id":${JSON.stringify(head.eventId)},${body.slice(1)}\n`;
}
