import { type Alerts, SECOND } from "@cartwire/contracts";
import { describeError, done, fail, type Outcome, unavailable } from "@cartwire/runtime";

export async function sendMail(alerts: Alerts, subject: string, text: string): Promise<Outcome> {
  const { createTransport } = await import("nodemailer");
  const timeout = alerts.timeoutSeconds * SECOND;
  const url = new URL(alerts.smtpUrl);
  for (const option of ["connectionTimeout", "greetingTimeout", "socketTimeout"]) {
    url.searchParams.set(option, String(timeout));
  }
  // Without this, anyone on the path could strip STARTTLS and read the password.
  if (url.password && !url.searchParams.has("requireTLS")) url.searchParams.set("requireTLS", "true");

  const transport = createTransport(url.href);
  try {
    await transport.sendMail({ from: alerts.from, to: alerts.to, subject, text });
    return done("mailed");
  } catch (error) {
    const { code = "", responseCode = 0 } = error as { code?: string; responseCode?: number };
    const refusedForGood = responseCode >= 500 && ["EENVELOPE", "EMESSAGE"].includes(code);
    return (refusedForGood ? fail : unavailable)("smtp", describeError(error));
  } finally {
    transport.close();
  }
}
