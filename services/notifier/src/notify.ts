import { type Alert, SECOND } from "@cartwire/contracts";
import { type Context, type Delivery, type Outcome, skip, wait } from "@cartwire/runtime";
import type { LimitFunction } from "p-limit";
import { ALERT_GROUPS, add, afterMail, EMPTY_GROUP, groupKey, mailText, wasCounted } from "./group.ts";
import { linkTo } from "./link.ts";
import { noteAlert, OPEN_ALERTS, openKey } from "./open-alerts.ts";
import { send } from "./send.ts";

/** It can wait while the mail server is away, so whether it still holds is judged when it is sent. */
async function recoveryText(context: Context, { ends = [], detail, page }: Alert): Promise<string> {
  const bucket = await context.broker.bucket(OPEN_ALERTS);
  const now = await Promise.all(ends.map((concern) => bucket.get(openKey(concern))));
  const isBack = now.some((stored) => stored && !stored.value.end);
  const warning = isBack ? ["It has come back since, as another alert says."] : [];
  return `${[...warning, detail, linkTo(context, page)].join("\n\n")}\n`;
}

/** The first alert of a group is mailed at once. Repeats are collected, and mailed together after a pause. */
export async function notify(
  context: Context,
  alert: Alert,
  delivery: Delivery,
  counting: LimitFunction,
): Promise<Outcome> {
  const { broker, config } = context;
  const { alerts } = config.current;
  const isOver = Boolean((await noteAlert(context, alert))?.end);
  if (!alerts) return skip("only-logged", "no alerts section is configured");
  if (alert.ends) return send(alerts, alert.title, await recoveryText(context, alert), delivery.log);

  const groups = await broker.bucket(ALERT_GROUPS);
  const key = groupKey(alert);
  const group = await counting(() =>
    groups.update(key, (before) => {
      // A carrier that comes back was counted the first time. It may carry other troubles after its own is over.
      if (isOver || (before && delivery.tries > 0 && wasCounted(before, alert))) return before ?? EMPTY_GROUP;
      return add(before ?? EMPTY_GROUP, alert, Date.now());
    }),
  );
  if (group.carrier?.id !== alert.eventId) return skip(isOver ? "over" : "grouped");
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
