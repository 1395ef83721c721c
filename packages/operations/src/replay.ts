import { randomUUID } from "node:crypto";
import type { Outline } from "@cartwire/catalog";
import {
  CUSTOMER_EVENTS,
  contractByType,
  decodeFrame,
  destinationsFor,
  Envelope,
  EVENT_PATTERNS,
  type EventName,
  encodeFrame,
  familyOf,
  HISTORY_LANE,
  INBOX,
  isoTime,
  laneSource,
  MINUTE,
  matchesEvent,
  QUEUE_HEALTH,
  ROUTER_QUEUE,
  readySource,
  suggest,
  VALIDATOR_QUEUE,
} from "@cartwire/contracts";
import { type Broker, backlogOf, enqueue, isPaused, sleep } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { inboxReach } from "./backlogs.ts";
import { BadRequest, continued, operation, paging, suggestDestination, text, time } from "./operation.ts";
import { scan } from "./scan.ts";

/** A page adds this many events, and only to queues that hold fewer, so that a replay fills none and can be cancelled. */
const PAGE_EVENTS = 100;

/** The inbox is entered by the server's time, which can differ from the gateway's. */
export function inboxTime(since: string | undefined): string | undefined {
  return since && isoTime(Date.parse(since) - 10 * MINUTE);
}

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

/** A destination that holds consent hears of a withdrawal in any event of its customers, routed there or not. */
function reachedBy({ routes, destinations }: Outline, { store, to }: Envelope, event: EventName): string[] {
  if (to) return destinations.flatMap(({ id }) => (id === to ? id : []));
  const holders = destinations.filter(
    ({ id, type }) =>
      familyOf(event) === "customer" &&
      contractByType(type).holdsConsent &&
      CUSTOMER_EVENTS.some((other) => destinationsFor(routes, store, other).includes(id)),
  );
  return [...destinationsFor(routes, store, event), ...holders.map(({ id }) => id)];
}

export const replay = operation({
  summary: "Count inbox events, or with `confirm` route them again. Call it until `next` is absent.",
  access: "admin",
  input: z.strictObject({
    since: time,
    until: time,
    fromSeq: z.int().positive().optional(),
    store: text,
    event: text,
    destination: text,
    force: z
      .boolean()
      .default(false)
      .describe("Also send what was delivered. Journeys fire again only at a named destination."),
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
    const { since, until, store, event = "*", destination, fromSeq } = filters;
    const outline = await session.outline();
    const routed = outline.destinations
      .filter(
        ({ id, type }) => contractByType(type).takesOutside || outline.routes.some(({ to }) => to === id),
      )
      .map(({ id }) => id);
    if (!EVENT_PATTERNS.includes(event))
      throw new BadRequest(`There is no event "${event}". ${suggest(event, EVENT_PATTERNS)}`);
    if (destination && !routed.includes(destination))
      throw new BadRequest(
        `No route leads to "${destination}". ${await suggestDestination(session, destination, routed)}`,
      );

    if (confirm && !cursor) await audit(session, "replay", filters);
    if (
      confirm &&
      cursor &&
      (await isCrowded(broker, [ROUTER_QUEUE, VALIDATOR_QUEUE, ...(destination ? [destination] : routed)]))
    ) {
      await sleep(200);
      return { events: 0, run, next: cursor };
    }

    const force = filters.force ? { run, journeys: destination !== undefined } : undefined;
    let events = 0;
    const rest = await scan(
      broker,
      { stream: INBOX, cursor, fromSeq, fromTime: inboxTime(since), most: 5000 },
      async ({ seq, data }) => {
        const { head, body } = decodeFrame(Envelope, data);
        // What was fetched for a hint is in the inbox too.
        if (
          head.hint ||
          !head.event ||
          !matchesEvent(event, head.event) ||
          head.store !== (store ?? head.store)
        )
          return;
        if (head.receivedAt < (since ?? "") || (until && head.receivedAt >= until)) return;
        if (!reachedBy(outline, head, head.event).some((id) => id === (destination ?? id))) return;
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
      },
    );
    const { first_seq = 0 } = (await broker.streamInfo(INBOX))?.state ?? {};
    const reach = first_seq > (fromSeq ?? 1) ? await inboxReach(broker) : undefined;
    return { events, run, reachesBackTo: reach && reach > (since ?? "") ? reach : undefined, ...rest };
  },
});
