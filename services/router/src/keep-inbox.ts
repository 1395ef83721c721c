import { INBOX, INBOX_SOURCE, isoTime, OVERFLOW } from "@cartwire/contracts";
import {
  type Broker,
  backlogOf,
  type Context,
  capacityOf,
  raiseAlertOnce,
  remedyFor,
  sizeOf,
} from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** The share of the inbox that is kept free, so that a burst finds room. */
const FREE_SHARE = 0.1;

/** Events differ in size, so it takes a little at a time and looks again. Gives whether it dropped any. */
async function dropRouted(broker: Broker, downToBytes: number): Promise<boolean> {
  for (let hasDropped = false; ; hasDropped = true) {
    const state = (await broker.streamInfo(INBOX))?.state;
    if (!state || state.bytes <= downToBytes) return hasDropped;
    const count = Math.ceil((state.bytes - downToBytes) / (state.bytes / state.messages) / 8);
    const { settledThrough } = await backlogOf(broker, INBOX_SOURCE);
    const firstKept = Math.min(state.first_seq + count, settledThrough + 1);
    // To the server, "before 1" means everything.
    if (firstKept <= state.first_seq) return hasDropped;
    await broker.manager.streams.purge(INBOX.name, { seq: firstKept });
  }
}

/** Keeps room for the gateways, which may not make any: the inbox grows to its limit, and then its oldest routed events go. */
export async function keepInbox(context: Context): Promise<void> {
  const { broker, settings, clock } = context;
  for (const { name } of [INBOX, OVERFLOW]) await broker.room.grow(name);
  const { config, state } = (await broker.streamInfo(INBOX)) ?? {};
  if (!config || !state || state.messages === 0) return;

  const capacity = capacityOf(config);
  const wantedFree = Math.max(
    FREE_SHARE * capacity,
    Math.min(settings.CARTWIRE_MAX_BODY_BYTES, capacity / 4),
  );
  if (capacity <= 0 || state.bytes <= capacity - wantedFree) return;
  // A little more than is needed, so that this is seldom done.
  if (!(await dropRouted(broker, capacity - 1.1 * wantedFree))) return;

  const left = (await broker.streamInfo(INBOX))?.state;
  const since = isoTime(left?.messages ? Date.parse(left.first_ts) : Date.now());
  await raiseAlertOnce(context, isoTime(clock.now()).slice(0, 10), {
    title: ALERTS.inboxGivesWay.title,
    detail: `A replay now reaches back to ${since}. Nothing unrouted was dropped. ${remedyFor(sizeOf(config))}`,
  });
}
