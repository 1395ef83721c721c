import {
  type Alert,
  type Alerts,
  type BucketSpec,
  type ConcernKind,
  DAY,
  SECOND,
  smallLimits,
} from "@cartwire/contracts";
import { type Context, type Delivery, type Outcome, RUNTIME_ALERTS, skip } from "@cartwire/runtime";
import { z } from "zod";
import { groupKey } from "./group.ts";
import { linkTo } from "./link.ts";
import { noteOpen, OPEN_ALERTS, openKey } from "./open-alerts.ts";
import { postJson } from "./send.ts";

const MAX_SUMMARY_LENGTH = 1024;

/** Data is not arriving while these last. */
const CRITICAL: ConcernKind[] = [
  "stalled",
  "file-owed",
  "failing",
  "batch-failing",
  "rejected",
  "unexplained",
];

export const PAGED: BucketSpec<number> = {
  name: "paged_alerts",
  description: "When PagerDuty was last told of each trouble.",
  value: z.number(),
  limits: () => smallLimits(2 * DAY),
};

function severityOf({ concern, title }: Alert): "critical" | "warning" {
  return title === RUNTIME_ALERTS.withdrawalStuck.title || (concern && CRITICAL.includes(concern.kind))
    ? "critical"
    : "warning";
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
  return postJson(pagerDuty?.url ?? "", { ...event, ...trigger }, timeoutSeconds);
}

/** A message can wait while PagerDuty is away, so whether the trouble lasts is judged when it is sent. */
export async function page(context: Context, alert: Alert, delivery: Delivery): Promise<Outcome> {
  const { broker, config } = context;
  const { alerts } = config.current;
  if (!alerts?.pagerDuty) return skip("only-logged", "alerts.pagerDuty is not configured");
  const { concern, isRecovery } = alert;
  if (!isRecovery && delivery.tries === 0) await noteOpen(context, alert);
  const key = concern ? openKey(concern) : groupKey(alert);
  const open = concern && (await (await broker.bucket(OPEN_ALERTS)).get(key))?.value;
  const paged = await broker.bucket(PAGED);

  if (isRecovery) {
    // A recovery bears the time of the alert that it ends.
    if (open && open.raisedAt !== alert.raisedAt) return skip("open-again");
    return sendEvent(context, alerts, key);
  }
  if (concern && !open) return skip("over");
  if (Date.now() < ((await paged.get(key))?.value ?? 0) + alerts.groupSeconds * SECOND)
    return skip("grouped");
  const outcome = await sendEvent(context, alerts, key, alert);
  if (outcome.kind === "done") await paged.put(key, Date.now());
  return outcome;
}
