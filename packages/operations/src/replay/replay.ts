import { randomUUID } from "node:crypto";
import {
  type Envelope,
  encodeFrame,
  HISTORY_LANE,
  INBOX,
  laneSource,
  QUEUE_HEALTH,
  ROUTER_QUEUE,
  readySource,
  VALIDATOR_QUEUE,
} from "@cartwire/contracts";
import { type Broker, backlogOf, enqueue, isPaused, sleep } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "../audit.ts";
import { inboxReach } from "../backlogs.ts";
import { continued, operation, paging, text } from "../operation.ts";
import { Filters, select } from "./selection.ts";

/** A page adds this many events, and only to queues that hold fewer, so that a replay fills none and can be cancelled. */
const PAGE_EVENTS = 100;

/** Waiting for a queue that is paused or down could have no end. */
async function isCrowded(broker: Broker, queues: string[]): Promise<boolean> {
  const health = await broker.bucket(QUEUE_HEALTH);
  for (const queue of queues) {
    const backlogs = [readySource(queue), laneSource(queue, HISTORY_LANE)].map((source) =>
      backlogOf(broker, source),
    );
    if ((await Promise.all(backlogs)).every(({ count }) => count < PAGE_EVENTS)) continue;
    if (!(await isPaused(broker, queue)) && (await health.get(queue))?.value.breaker !== "open") return true;
  }
  return false;
}

export const replay = operation({
  summary: "Count inbox events, or with `confirm` route them again. Call it until `next` is absent.",
  access: "admin",
  takesAnyId: true,
  input: Filters.extend({
    confirm: z.boolean().default(false),
    run: text.describe("As the first page gave it."),
    cursor: paging.cursor,
  }),
  output: z.object({
    events: z.number().describe("In this page."),
    run: z.string(),
    reachesBackTo: z
      .string()
      .optional()
      .describe("Set where older events were asked for, and have left the inbox."),
    ...continued,
  }),
  async run(session, { cursor, confirm, run = randomUUID(), ...filters }) {
    const { broker } = session;
    const { since, destination, fromSeq } = filters;
    const { routed, page } = await select(session, filters);

    if (confirm && !cursor) await audit(session, "replay", filters);
    if (confirm && cursor && (await isCrowded(broker, [ROUTER_QUEUE, VALIDATOR_QUEUE, ...routed]))) {
      await sleep(200);
      return { events: 0, run, next: cursor };
    }

    const force = filters.force ? { run, journeys: destination !== undefined } : undefined;
    let events = 0;
    const rest = await page(cursor, async (seq, { head, body }) => {
      if (confirm && events === PAGE_EVENTS) return "full";
      events += 1;
      // History stays history, so that replaying it mails nobody.
      const again: Envelope = {
        ...head,
        origin: head.origin === "backfill" ? "backfill" : "replay",
        only: destination ? [destination] : undefined,
        force,
      };
      if (confirm) await enqueue(broker, ROUTER_QUEUE, encodeFrame(again, body), `${run}:${seq}`);
      return undefined;
    });
    const { first_seq = 0 } = (await broker.streamInfo(INBOX))?.state ?? {};
    const reach =
      !filters.order && !filters.ids && first_seq > (fromSeq ?? 1) ? await inboxReach(broker) : undefined;
    return { events, run, reachesBackTo: reach && reach > (since ?? "") ? reach : undefined, ...rest };
  },
});
