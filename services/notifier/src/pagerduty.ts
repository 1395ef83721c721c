import {
  type Alert,
  type Alerts,
  type BucketSpec,
  DAY,
  digestOf,
  SECOND,
  smallLimits,
} from "@cartwire/contracts";
import { type Context, type Delivery, inTurn, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";
import { groupKey } from "./group.ts";
import { linkTo } from "./link.ts";
import { noteAlert, openKey } from "./open-alerts.ts";
import { postJson } from "./send.ts";
import { severityOf } from "./severity.ts";

const MAX_SUMMARY_LENGTH = 1024;
/** Any other success comes from something that is not the Events API. */
const ACCEPTED = 202;

const Paged = z.object({
  at: z.number(),
  troubleSince: z.string().describe("When its first alert was raised. Empty for an alert that has no end."),
});

export const PAGED: BucketSpec<z.infer<typeof Paged>> = {
  name: "paged_alerts",
  description: "When PagerDuty was last told of each trouble.",
  value: Paged,
  limits: () => smallLimits(2 * DAY),
};

/** A trigger that joins an open alert notifies nobody, so a trouble that turns critical opens one of its own. */
function dedupKey(alert: Alert): string {
  const trouble = alert.concern ? openKey(alert.concern) : digestOf(groupKey(alert), alert.page ?? "");
  return `${trouble}-${severityOf(alert)}`;
}

/** Without an alert, it resolves what `key` has opened. */
export function sendEvent(
  context: Context,
  { pagerDuty, timeoutSeconds }: Alerts,
  key: string,
  alert?: Alert,
): Promise<Outcome> {
  const link = linkTo(context, alert?.page);
  const trigger = alert && {
    payload: {
      summary: `${alert.title}: ${alert.detail}`.slice(0, MAX_SUMMARY_LENGTH),
      source: new URL(link).host,
      severity: severityOf(alert),
      timestamp: alert.raisedAt,
      class: alert.title,
    },
    client: "Cartwire",
    client_url: link,
    links: [{ href: link, text: "Open it in the console" }],
  };
  const event = {
    routing_key: pagerDuty?.routingKey,
    dedup_key: `cartwire-${key}`,
    event_action: alert ? "trigger" : "resolve",
  };
  return postJson(pagerDuty?.url ?? "", { ...event, ...trigger }, timeoutSeconds, ACCEPTED);
}

/** A message can wait while PagerDuty is away, so whether the trouble lasts is judged when it is sent. */
export async function page(context: Context, alert: Alert, delivery: Delivery): Promise<Outcome> {
  const { broker, config } = context;
  const { alerts } = config.current;
  if (!alerts?.pagerDuty) return skip("only-logged", "alerts.pagerDuty is not configured");
  const [key, paged] = [dedupKey(alert), await broker.bucket(PAGED)];
  // One event at a time for each key, so that a resolve cannot overtake its trigger.
  const inItsTurn = (send: () => Promise<Outcome>): Promise<Outcome> =>
    inTurn(context, `page.${key}`, delivery, send);

  if (alert.ends)
    return inItsTurn(async () => {
      const last = (await paged.get(key))?.value;
      return last && last.troubleSince > alert.raisedAt
        ? skip("open-again")
        : sendEvent(context, alerts, key);
    });

  const ifNews = async (then: (troubleSince: string) => Promise<Outcome>): Promise<Outcome> => {
    const { end, raisedAt: since = "" } = (await noteAlert(context, alert)) ?? {};
    if (end) return skip("over");
    const last = (await paged.get(key))?.value;
    const isRepeat = last?.troubleSince === since && Date.now() < last.at + alerts.groupSeconds * SECOND;
    return isRepeat ? skip("grouped") : then(since);
  };
  const trigger = async (troubleSince: string): Promise<Outcome> => {
    const outcome = await sendEvent(context, alerts, key, alert);
    if (outcome.kind === "done") await paged.put(key, { at: Date.now(), troubleSince });
    return outcome;
  };
  // The first look spares a flood of repeats the wait for its turn.
  return ifNews(() => inItsTurn(() => ifNews(trigger)));
}
