import { type Alert, SECOND } from "@cartwire/contracts";
import { type Context, type Delivery, type Outcome, skip, wait } from "@cartwire/runtime";
import { ALERT_GROUPS, add, afterMail, EMPTY_GROUP, groupKey, mailText } from "./group.ts";
import { linkTo } from "./link.ts";
import { noteOpen } from "./open-alerts.ts";
import { send } from "./send.ts";

/** The first alert of a group is mailed at once. Repeats are collected, and mailed together after a pause. */
export async function notify(context: Context, alert: Alert, delivery: Delivery): Promise<Outcome> {
  const { broker, config } = context;
  const { alerts } = config.current;
  if (!alerts) return skip("only-logged", "no alerts section is configured");
  if (alert.isRecovery)
    return send(alerts, alert.title, `${alert.detail}\n\n${linkTo(context, alert.page)}\n`, delivery.log);
  if (delivery.tries === 0) await noteOpen(context, alert);

  const groups = await broker.bucket(ALERT_GROUPS);
  const key = groupKey(alert);
  const group = await groups.update(key, (before) =>
    // A carrier that comes back was counted the first time.
    before && delivery.tries > delivery.attempts ? before : add(before ?? EMPTY_GROUP, alert, Date.now()),
  );
  if (group.carrier?.id !== alert.eventId) return skip("grouped");
  if (group.quietUntil > Date.now())
    return wait("collecting-repeats", undefined, group.quietUntil - Date.now());

  const outcome = await send(
    alerts,
    alert.title,
    mailText(group, (page) => linkTo(context, page)),
    delivery.log,
  );
  if (outcome.kind === "fail") await groups.update(key, (now = group) => ({ ...now, carrier: undefined }));
  if (outcome.kind !== "done") return outcome;

  const rest = await groups.update(key, (now = group) =>
    afterMail(now, group, Date.now(), alerts.groupSeconds * SECOND),
  );
  return rest.count > 0 ? wait("collecting-repeats", undefined, rest.pauseMs) : outcome;
}
