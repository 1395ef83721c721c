import { randomUUID } from "node:crypto";
import { type Alert, type ChannelResult, isoTime } from "@cartwire/contracts";
import type { Context, Outcome } from "@cartwire/runtime";
import { linkTo } from "./link.ts";
import { sendEvent } from "./pagerduty.ts";
import { sendByEach } from "./send.ts";

const TITLE = "A test alert";
const ARRIVED = {
  mail: "the mail server has taken it",
  webhook: "the webhook has taken it",
  pagerduty: "PagerDuty has taken it, and its resolution",
};

function resultOf([channel, { kind, detail, reason, reply }]: [
  ChannelResult["channel"],
  Outcome,
]): ChannelResult {
  const arrived = kind === "done";
  return {
    channel,
    arrived,
    detail: arrived ? ARRIVED[channel] : [detail ?? reason, reply?.excerpt].filter(Boolean).join(" "),
  };
}

/** It is never grouped and never retried, so that the answer says how things stand now. */
export async function sendTestAlert(context: Context, actor: string): Promise<ChannelResult[]> {
  const { alerts } = context.config.current;
  if (!alerts) throw new Error("The configuration has no alerts section, so alerts are only logged.");
  const [id, detail] = [randomUUID(), `${actor} has asked for it. Nothing is wrong.`];
  const outcomes = await sendByEach(alerts, TITLE, `${detail}\n  ${linkTo(context)}\n`);
  if (alerts.pagerDuty) {
    const alert: Alert = {
      eventId: id,
      correlationId: id,
      title: TITLE,
      detail,
      raisedAt: isoTime(Date.now()),
    };
    const triggered = await sendEvent(context, alerts, id, alert);
    outcomes.push([
      "pagerduty",
      triggered.kind === "done" ? await sendEvent(context, alerts, id) : triggered,
    ]);
  }
  return outcomes.map(resultOf);
}
