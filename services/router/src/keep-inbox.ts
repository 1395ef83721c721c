import { INBOX, INBOX_SOURCE, isoTime, OVERFLOW } from "@cartwire/contracts";
import { backlogOf, type Context, capacityOf, raiseAlertOnce, remedyFor, sizeOf } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** The share of the inbox that is kept free, so that a burst finds room. */
const FREE_SHARE = 0.1;

/** Keeps room for the gateways, which may not make any: the inbox grows to its limit, and then its oldest routed events go. */
export async function keepInbox(context: Context): Promise<void> {
  const { broker, settings, clock } = context;
  for (const { name } of [INBOX, OVERFLOW]) await broker.room.grow(name);
  const { config, state } = (await broker.streamInfo(INBOX)) ?? {};
  if (!config || !state || state.messages === 0) return;

  const capacity = capacityOf(config);
  const wantedFree = Math.max(
    FREE_SHARE * capacity,
    Math.min(settings.CARTWIRE_MAX_BODY_BYTES, capacity / 2),
  );
  const excess = state.bytes + wantedFree - capacity;
  if (capacity <= 0 || excess <= 0) return;

  // A little more than is needed, so that this is seldom done.
  const count = Math.ceil((excess + wantedFree / 10) / (state.bytes / state.messages));
  const { settledThrough } = await backlogOf(broker, INBOX_SOURCE);
  const firstKept = Math.min(state.first_seq + count, settledThrough + 1);
  // To the server, "before 1" means everything.
  if (firstKept <= state.first_seq) return;
  await broker.manager.streams.purge(INBOX.name, { seq: firstKept });

  const left = (await broker.streamInfo(INBOX))?.state;
  const since = isoTime(left?.messages ? Date.parse(left.first_ts) : Date.now());
  await raiseAlertOnce(context, isoTime(clock.now()).slice(0, 10), {
    title: ALERTS.inboxGivesWay.title,
    detail: `A replay now reaches back to ${since}. Nothing unrouted was dropped. ${remedyFor(sizeOf(config))}`,
  });
}
