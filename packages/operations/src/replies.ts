import { readReply } from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";
import type { Session } from "./operation.ts";

export const reply = z
  .string()
  .optional()
  .describe("What the partner answered, up to 64 KiB. Only the admin gets it.");

/** Adds the partner's own words to steps or dead letters. */
export function withReplies<Item extends { replySeq?: number }>(
  { broker, masked }: Session,
  items: Item[],
): Promise<(Item & { reply?: string })[]> {
  const add = async (item: Item): Promise<Item & { reply?: string }> =>
    item.replySeq && !masked ? { ...item, reply: await readReply(broker, item.replySeq) } : item;
  return pMap(items, add, { concurrency: 16 });
}
