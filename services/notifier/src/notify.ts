import { type Alert, digestOf, SECOND } from "@cartwire/contracts";
import { type Context, type Delivery, type Outcome, skip, wait } from "@cartwire/runtime";
import { ALERT_GROUPS, add, afterMail, EMPTY_GROUP, mailText } from "./group.ts";
import { send } from "./send.ts";

/** The first alert of a group is mailed at once. Repeats are collected, and mailed together after a pause. */
export async function notify(
  { broker, config }: Context,
  alert: Alert,
  delivery: Delivery,
): Promise<Outcome> {
  const { alerts } = config.current;
  if (!alerts) return skip("only-logged", "no alerts section is configured");

  const groups = await broker.bucket(ALERT_GROUPS);
  const key = digestOf(alert.title, alert.scope ?? "");
  const group = await groups.update(key, (before) =>
    // A carrier that comes back was counted the first time.
    before && delivery.tries > delivery.attempts ? before : add(before ?? EMPTY_GROUP, alert, Date.now()),
  );
  if (group.carrier?.id !== alert.eventId) return skip("grouped");
  if (group.quietUntil > Date.now())
    return wait("collecting-repeats", undefined, group.quietUntil - Date.now());

  const outcome = await send(alerts, alert.title, mailText(group), delivery.log);
  if (outcome.kind === "fail") await groups.update(key, (now = group) => ({ ...now, carrier: undefined }));
  if (outcome.kind !== "done") return outcome;

  const rest = await groups.update(key, (now = group) =>
    afterMail(now, group, Date.now(), alerts.groupSeconds * SECOND),
  );
  return rest.count > 0 ? wait("collecting-repeats", undefined, rest.pauseMs) : outcome;
}
