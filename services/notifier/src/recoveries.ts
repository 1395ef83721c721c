import { type Alert, concernKey, digestOf, isoTime, MARKS, SECOND } from "@cartwire/contracts";
import { wholeBucket } from "@cartwire/operations";
import { type Context, queueAlert, withLease } from "@cartwire/runtime";
import { ALERT_GROUPS, EMPTY_GROUP, withoutConcern } from "./group.ts";
import { OPEN_ALERTS, type OpenAlert, openKey } from "./open-alerts.ts";
import { PAGED } from "./pagerduty.ts";

const MAX_LINES = 50;

function recoveryOf(context: Context, ended: OpenAlert[], at: string): Alert {
  const [{ title, page }] = ended as [OpenAlert];
  const id = digestOf("recovery", ...ended.map(({ concern, raisedAt }) => concernKey(concern) + raisedAt));
  const lines = ended
    .slice(0, MAX_LINES)
    .map(({ raisedAt, detail }) => `The alert of ${raisedAt} said: ${detail}`);
  if (ended.length > MAX_LINES) lines.push(`And ${ended.length - MAX_LINES} more.`);
  context.log.info({ alerts: ended.length }, `Recovered: ${title}`);
  return {
    eventId: id,
    correlationId: id,
    event: "alert",
    title: `Recovered: ${title}`,
    detail: [`This trouble is over, and was resolved by ${at}.`, ...lines].join("\n\n"),
    raisedAt: at,
    page: ended.length === 1 ? page : "",
    isGoodNews: true,
    isRecovery: true,
  };
}

/** If it comes back, that is news, and waits for no pause and no mark. */
async function forget({ broker }: Context, { concern, groups, marks }: OpenAlert): Promise<void> {
  for (const key of groups)
    await (await broker.bucket(ALERT_GROUPS)).update(key, (group = EMPTY_GROUP) =>
      withoutConcern(group, concernKey(concern)),
    );
  for (const mark of marks) await (await broker.bucket(MARKS)).delete(mark);
  await (await broker.bucket(PAGED)).delete(openKey(concern));
  await (await broker.bucket(OPEN_ALERTS)).delete(openKey(concern));
}

async function announce(context: Context, keys: string[]): Promise<void> {
  const bucket = await context.broker.bucket(OPEN_ALERTS);
  // Another replica may have been first.
  const ended = (await Promise.all(keys.map((key) => bucket.get(key)))).flatMap(
    (stored) => stored?.value ?? [],
  );
  for (const title of new Set(ended.map((one) => one.title))) {
    const own = ended.filter((one) => one.title === title);
    const recovery = recoveryOf(context, own, isoTime(context.clock.now()));
    await queueAlert(context, recovery);
    for (const open of own) {
      const { concern, raisedAt } = open;
      const eventId = digestOf(recovery.eventId, openKey(concern));
      if (context.config.current.alerts?.pagerDuty)
        await queueAlert(context, {
          ...recovery,
          eventId,
          concern,
          raisedAt,
          detail: "",
          channel: "pagerduty",
        });
      await forget(context, open);
    }
  }
}

/** Takes the keys of the present concerns. Those that end together under one title share an announcement. */
export function recoveryWatcher(context: Context): (present: Set<string>) => Promise<void> {
  let goneSince = new Map<string, number>();
  return async (present) => {
    const gone: string[] = [];
    for (const [key, { concern }] of await wholeBucket(context.broker, OPEN_ALERTS))
      if (!present.has(concernKey(concern))) gone.push(key);
    goneSince = new Map(gone.map((key) => [key, goneSince.get(key) ?? Date.now()]));
    const waitMs = (context.config.current.alerts?.recoverySeconds ?? 60) * SECOND;
    const due = gone.filter((key) => Date.now() - (goneSince.get(key) ?? 0) >= waitMs);
    if (due.length > 0) await withLease(context, "recoveries", () => announce(context, due));
  };
}
