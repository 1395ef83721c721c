import type { Alerts, ChannelResult } from "@cartwire/contracts";
import { printable } from "@cartwire/contracts/printable";
import { call, done, Interruption, type Logger, type Outcome, unavailable } from "@cartwire/runtime";
import { sendMail } from "./send-mail.ts";

/** In Slack's text, these three make links and mentions. */
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Gives a refusal as an outcome, since the other channels are still to be heard. Without `status`, any 2xx will do. */
export async function postJson(
  url: string,
  json: object,
  timeoutSeconds: number,
  status?: number,
): Promise<Outcome> {
  try {
    const reply = (await call({ method: "POST", url, secretPath: true, json, timeoutSeconds })).accept();
    return status && reply.status !== status
      ? reply.explain(unavailable("unexpected-reply"))
      : done("posted");
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    throw error;
  }
}

/** By mail and to the webhook, as far as they are configured. */
export async function sendByEach(
  alerts: Alerts,
  title: string,
  content: string,
): Promise<[ChannelResult["channel"], Outcome][]> {
  // An alert quotes files and partners.
  const [subject, body] = [printable(title).replaceAll("\n", " "), printable(content)];
  const { smtpUrl, webhookUrl, timeoutSeconds } = alerts;
  const text = `*${subject}*\n${body}`.replace(/[&<>]/g, (character) => ESCAPES[character] ?? "");
  const [mail, webhook] = await Promise.all([
    smtpUrl && sendMail(alerts, subject, body),
    webhookUrl && postJson(webhookUrl, { text }, timeoutSeconds),
  ]);
  return (["mail", "webhook"] as const).flatMap((channel) => {
    const outcome = { mail, webhook }[channel];
    return outcome ? [[channel, outcome]] : [];
  });
}

/** One that arrives is enough, since trying the other again would repeat it. */
export async function send(alerts: Alerts, subject: string, text: string, log: Logger): Promise<Outcome> {
  const outcomes = (await sendByEach(alerts, subject, text)).map(([, outcome]) => outcome);
  for (const { kind, detail } of outcomes)
    if (kind !== "done") log.warn({ detail }, "an alert did not go out by one of its ways");
  const best = ["done", "retry", "fail"].flatMap((kind) =>
    outcomes.filter((outcome) => outcome.kind === kind),
  );
  return best[0] ?? done("only-logged");
}
