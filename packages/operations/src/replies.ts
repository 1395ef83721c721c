import { readText } from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";
import type { Session } from "./operation.ts";

export const reply = z
  .string()
  .optional()
  .describe("What the partner answered, up to 64 KiB. Only the admin gets it.");

export const wouldSend = z
  .string()
  .optional()
  .describe("In shadow mode: what the partner would have got. Only the admin gets it.");

/** Adds the partner's own words to steps or dead letters, and to a step in shadow mode its request. */
export function withReplies<Item extends { replySeq?: number; shadowSeq?: number }>(
  { broker, masked }: Session,
  items: Item[],
): Promise<(Item & { reply?: string; wouldSend?: string })[]> {
  const add = async (item: Item): Promise<Item & { reply?: string; wouldSend?: string }> => ({
    ...item,
    ...(item.replySeq && !masked && { reply: await readText(broker, "reply", item.replySeq) }),
    ...(item.shadowSeq && !masked && { wouldSend: await readText(broker, "wouldSend", item.shadowSeq) }),
  });
  return pMap(items, add, { concurrency: 16 });
}
