import { type Alert, concernKey, DAY, digestOf, isoTime, MARKS, SECOND } from "@cartwire/contracts";
import { wholeBucket } from "@cartwire/operations";
import { type Context, queueAlert, withLease } from "@cartwire/runtime";
import { ALERT_GROUPS, EMPTY_GROUP, withoutConcern } from "./group.ts";
import { OPEN_ALERTS, type OpenAlert, openKey } from "./open-alerts.ts";

const MAX_LINES = 50;
const MAX_PATIENCE_FACTOR = 16;
const KEEP_ENDED_MS = 30 * DAY;

/** Since when this replica has not seen a trouble, by the real clock and the system's, nor a further alert of it. */
interface Absence {
  sinceMs: number;
  goneSince: string;
  lastSecond: number;
}

/** Each relapse doubles it, so that a partner that keeps flapping ends up as one trouble. */
function patienceSeconds({ config }: Context, { relapses }: OpenAlert): number {
  return (config.current.alerts?.recoverySeconds ?? 60) * Math.min(2 ** relapses, MAX_PATIENCE_FACTOR);
}

function recoveryOf(context: Context, ended: OpenAlert[]): Alert {
  const [{ title, page }] = ended as [OpenAlert];
  const id = digestOf("recovery", ...ended.map(({ concern, raisedAt }) => concernKey(concern) + raisedAt));
  const seconds = Math.min(...ended.map((one) => patienceSeconds(context, one)));
  const lines = ended
    .slice(0, MAX_LINES)
    .map(({ raisedAt, detail }) => `The alert of ${raisedAt} said: ${detail}`);
  if (ended.length > MAX_LINES) lines.push(`And ${ended.length - MAX_LINES} more.`);
  const raisedAt = isoTime(context.clock.now());
  return {
    eventId: id,
    correlationId: id,
    event: "alert",
    title: `Recovered: ${title}`,
    detail: [`This trouble is over. By ${raisedAt} it had stayed away for ${seconds} s.`, ...lines].join(
      "\n\n",
    ),
    raisedAt,
    page: ended.length === 1 ? page : "",
    isGoodNews: true,
    ends: ended.map(({ concern }) => concern),
  };
}

/** Each bears the time of the first alert, by which it is told from the end of a later trouble. */
async function resolvePages(context: Context, recovery: Alert, open: OpenAlert): Promise<void> {
  const { concern, raisedAt, severities } = open;
  if (!context.config.current.alerts?.pagerDuty) return;
  for (const severity of severities) {
    const eventId = digestOf(openKey(concern), raisedAt, severity);
    const own = { eventId, concern, raisedAt, severity, detail: "", ends: [concern] };
    await queueAlert(context, { ...recovery, ...own, channel: "pagerduty" });
  }
}

/** If it comes back, that is news, and waits for no pause and no mark. */
async function forget({ broker }: Context, open: OpenAlert): Promise<void> {
  const { concern, groups, marks } = open;
  for (const key of groups)
    await (await broker.bucket(ALERT_GROUPS)).update(key, (group = EMPTY_GROUP) =>
      withoutConcern(group, concernKey(concern)),
    );
  for (const mark of marks) await (await broker.bucket(MARKS)).delete(mark);
  await (await broker.bucket(OPEN_ALERTS)).update(openKey(concern), (now = open) =>
    now.end ? { ...now, detail: "", groups: [], marks: [], end: { ...now.end, isAnnounced: true } } : now,
  );
}

/** Gives the trouble if its end is to be announced: no alert has come meanwhile, and no other replica was first. */
async function close(context: Context, key: string, absence: Absence): Promise<OpenAlert[]> {
  const bucket = await context.broker.bucket(OPEN_ALERTS);
  const stored = await bucket.get(key);
  if (!stored) return [];
  const { value: open, revision } = stored;
  if (open.end) return open.end.isAnnounced ? [] : [open];
  if (open.lastSecond !== absence.lastSecond) return [];
  const end = { goneSince: absence.goneSince, at: isoTime(context.clock.now()), isAnnounced: false };
  return (await bucket.swap(key, { ...open, end }, revision)) === undefined ? [] : [open];
}

async function announce(context: Context, due: [string, Absence][]): Promise<void> {
  const ended = (await Promise.all(due.map(([key, absence]) => close(context, key, absence)))).flat();
  for (const title of new Set(ended.map((one) => one.title))) {
    const own = ended.filter((one) => one.title === title);
    const recovery = recoveryOf(context, own);
    context.log.info({ alerts: own.length }, recovery.title);
    await queueAlert(context, recovery);
    for (const open of own) {
      await resolvePages(context, recovery, open);
      await forget(context, open);
    }
  }
}

async function dropIfOld({ broker, clock }: Context, key: string, { end }: OpenAlert): Promise<void> {
  if (!end || clock.now() - Date.parse(end.at) < KEEP_ENDED_MS) return;
  const bucket = await broker.bucket(OPEN_ALERTS);
  const stored = await bucket.get(key);
  if (stored?.value.end?.at === end.at) await bucket.delete(key, stored.revision);
}

/** Takes the keys of the present concerns. Those that end together under one title share an announcement. */
export function recoveryWatcher(context: Context): (present: Set<string>) => Promise<void> {
  let absences = new Map<string, Absence>();
  return async (present) => {
    const [still, due] = [new Map<string, Absence>(), [] as [string, Absence][]];
    const now = { sinceMs: Date.now(), goneSince: isoTime(context.clock.now()) };
    for (const [key, open] of await wholeBucket(context.broker, OPEN_ALERTS)) {
      const { concern, end, lastSecond } = open;
      if (end?.isAnnounced) await dropIfOld(context, key, open);
      // An end that a crash has left unannounced is finished, whatever has happened since.
      else if (end) due.push([key, { ...now, lastSecond }]);
      else if (!present.has(concernKey(concern))) {
        const known = absences.get(key);
        const absence = known?.lastSecond === lastSecond ? known : { ...now, lastSecond };
        still.set(key, absence);
        if (now.sinceMs - absence.sinceMs >= patienceSeconds(context, open) * SECOND)
          due.push([key, absence]);
      }
    }
    absences = still;
    if (due.length > 0) await withLease(context, "recoveries", () => announce(context, due));
  };
}
