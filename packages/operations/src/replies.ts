import { Exchange, MEBIBYTE } from "@cartwire/contracts";
import { readText } from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";
import type { Session } from "./session.ts";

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

export const exchanges = z
  .array(Exchange)
  .optional()
  .describe("The step's requests and replies, without credentials. Only the admin gets them.");

/** A night's outage makes thousands of attempts, and an answer must fit into one NATS message. */
const MAX_EXCHANGES_LENGTH = 2 * MEBIBYTE;

/** Adds them to the newest steps, for as far as there is room. */
export async function withExchanges<Step extends { callsSeq?: number }>(
  { broker, masked }: Session,
  steps: Step[],
): Promise<(Step & { exchanges?: Exchange[] })[]> {
  const found = new Map<Step, Exchange[]>();
  let room = masked ? 0 : MAX_EXCHANGES_LENGTH;
  for (const step of steps.toReversed()) {
    const text = room > 0 && step.callsSeq && (await readText(broker, "calls", step.callsSeq));
    if (!text) continue;
    found.set(step, JSON.parse(text));
    room -= text.length;
  }
  return steps.map((step) => ({ ...step, exchanges: found.get(step) }));
}
