import { isRecord } from "@cartwire/contracts";
import { ABANDONED_TOPIC, parseJson } from "@cartwire/providers";

const TOPICS = new Map([
  ["order", "orders/create"],
  ["customer", "customers/create"],
  ["checkout", ABANDONED_TOPIC],
]);

export interface Wrapped {
  key: string;
  /** The topic that announces such an entity. */
  topic: string;
  body: Buffer;
}

/** Shopify's REST API puts an entity under its name, and a webhook does not. It is cut out as text, to keep every digit. */
export function entityInReply(body: Buffer): Wrapped | undefined {
  const [, key = "", inner = ""] = /^\s*\{\s*"(\w+)"\s*:\s*(\{.*\})\s*\}\s*$/s.exec(body.toString()) ?? [];
  const [topic, entity] = [TOPICS.get(key), Buffer.from(inner)];
  return topic && parseJson(entity, "exact").ok ? { key, topic, body: entity } : undefined;
}

export function isListReply(body: Buffer): boolean {
  const json = parseJson(body, "exact");
  if (!json.ok) return false;
  const members = isRecord(json.value) ? Object.values(json.value) : [json.value];
  return members.length === 1 && Array.isArray(members[0]);
}
