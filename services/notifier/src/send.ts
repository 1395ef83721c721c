import type { Alerts } from "@cartwire/contracts";
import { call, done, Interruption, type Logger, type Outcome } from "@cartwire/runtime";
import { sendMail } from "./send-mail.ts";

/** In Slack's text, these three make links and mentions. */
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

async function post(url: string, timeoutSeconds: number, subject: string, body: string): Promise<Outcome> {
  const text = `*${subject}*\n${body}`.replace(/[&<>]/g, (character) => ESCAPES[character] ?? "");
  try {
    (await call({ method: "POST", url, secretPath: true, json: { text }, timeoutSeconds })).accept();
    return done("posted");
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    throw error;
  }
}

/** By every configured way. One that arrives is enough, since trying the other again would repeat it. */
export async function send(alerts: Alerts, subject: string, text: string, log: Logger): Promise<Outcome> {
  const { smtpUrl, webhookUrl, timeoutSeconds } = alerts;
  const outcomes = await Promise.all([
    ...(smtpUrl ? [sendMail(alerts, subject, text)] : []),
    ...(webhookUrl ? [post(webhookUrl, timeoutSeconds, subject, text)] : []),
  ]);
  for (const { kind, detail } of outcomes)
    if (kind !== "done") log.warn({ detail }, "an alert did not go out by one of its ways");
  const best = ["done", "retry", "fail"].flatMap((kind) =>
    outcomes.filter((outcome) => outcome.kind === kind),
  );
  return best[0] ?? done("only-logged");
}
