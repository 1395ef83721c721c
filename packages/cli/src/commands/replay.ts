import { randomUUID } from "node:crypto";
import { loadRoutes } from "@cartwire/catalog";
import {
  decodeFrame,
  destinationsFor,
  Envelope,
  EVENT_PATTERNS,
  encodeFrame,
  INBOX,
  matchesEvent,
  ROUTER_QUEUE,
  type Route,
  suggest,
} from "@cartwire/contracts";
import { enqueue, readStream } from "@cartwire/runtime";
import { count, report, withProgress } from "../output.ts";
import { type RemoteOptions, withRemote } from "../system/remote.ts";

interface Options extends RemoteOptions {
  since?: string;
  until?: string;
  fromSeq?: number;
  store?: string;
  event?: string;
  destination?: string;
  yes?: boolean;
}

function wanted({ store, event, receivedAt, hint }: Envelope, routes: Route[], options: Options): boolean {
  // What was fetched for a hint is in the inbox too.
  if (hint) return false;
  if (!event || !matchesEvent(options.event ?? "*", event) || store !== (options.store ?? store))
    return false;
  if (receivedAt < (options.since ?? "") || (options.until && receivedAt >= options.until)) return false;
  return destinationsFor(routes, store, event).some((id) => id === (options.destination ?? id));
}

/** Hands inbox events to the router again. Each adapter's own record keeps a repeat from doing harm. */
export function replay(options: Options): Promise<void> {
  const { event, destination, fromSeq, yes = false } = options;
  if (event && !EVENT_PATTERNS.includes(event))
    throw new Error(`There is no event "${event}". ${suggest(event, EVENT_PATTERNS)}`);

  return withRemote(options, async ({ broker, catalogs }) => {
    const routes = await loadRoutes((await catalogs()).main);
    const routed = [...new Set(routes.map(({ to }) => to))];
    if (destination && !routed.includes(destination)) {
      throw new Error(`No route leads to "${destination}". ${suggest(destination, routed)}`);
    }

    const run = randomUUID();
    let events = 0;
    await withProgress(async (show) => {
      for await (const { seq, data } of readStream(broker, INBOX.name, { fromSeq })) {
        const { head, body } = decodeFrame(Envelope, data);
        if (!wanted(head, routes, options)) continue;
        // History stays history, so that replaying it mails nobody.
        const origin = head.origin === "backfill" ? head.origin : "replay";
        const again: Envelope = { ...head, origin, only: destination ? [destination] : undefined };
        if (yes) await enqueue(broker, ROUTER_QUEUE, encodeFrame(again, body), `${run}:${seq}`);
        show(count(++events, "event"));
      }
    });
    report(options, { events, replayed: yes }, () =>
      yes
        ? `Replayed ${count(events, "event")}.`
        : `${count(events, "event")} would be replayed. Add --yes to go ahead.`,
    );
  });
}
