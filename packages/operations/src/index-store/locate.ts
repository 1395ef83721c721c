import { INBOX } from "@cartwire/contracts";
import { z } from "zod";
import type { Tables } from "./tables.ts";

/** The most numbers of each kind in one question. */
export const MAX_SOUGHT = 500;

export const Sought = z.object({
  hashes: z.array(z.int()).max(MAX_SOUGHT),
  eventKeys: z.array(z.int()).max(MAX_SOUGHT),
});
export type Sought = z.infer<typeof Sought>;

/** Where to look. It may name too much, and never too little. */
export interface Located {
  messages: [stream: string, seq: number][];
  events: [key: number, trailSeqs: number[]][];
  /** The prefixes of their records' keys. */
  customers: string[];
}

/** One copy of an event leads to all the others. */
export async function locate({ events, messages, holders }: Tables, sought: Sought): Promise<Located> {
  const { hashes } = sought;
  const direct = messages.with(hashes);
  const keys = new Set([...sought.eventKeys, ...direct.flatMap(({ key }) => key ?? [])]);
  if (hashes.length > 0) for await (const { key } of events.matching({ hashes })) keys.add(key);

  const rows = events.withKeys([...keys]);
  const places = [
    ...rows.flatMap(({ inboxSeqs }) => inboxSeqs.map((seq) => ({ stream: INBOX.name, seq }))),
    ...direct.filter(({ key }) => key === null),
    ...messages.with([...keys]),
  ];
  return {
    messages: places.map(({ stream, seq }) => [stream, seq]),
    events: rows.map(({ key, trailSeqs }) => [key, trailSeqs]),
    customers: holders.with(hashes),
  };
}
