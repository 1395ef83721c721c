import { type Alerts, SECOND } from "@cartwire/contracts";
import { describeError, done, fail, inSpan, type Outcome, unavailable } from "@cartwire/runtime";
import type { Transporter } from "nodemailer";

async function withTransport<T>(
  { smtpUrl = "", timeoutSeconds }: Alerts,
  work: (transport: Transporter) => Promise<T>,
): Promise<T> {
  const { createTransport } = await import("nodemailer");
  const url = new URL(smtpUrl);
  for (const option of ["connectionTimeout", "greetingTimeout", "socketTimeout"]) {
    url.searchParams.set(option, String(timeoutSeconds * SECOND));
  }
  // Without this, anyone on the path could strip STARTTLS and read the password.
  if (url.password && !url.searchParams.has("requireTLS")) url.searchParams.set("requireTLS", "true");
  const transport = createTransport(url.href);
  const attributes = { "server.address": url.hostname };
  return inSpan(`SMTP ${url.hostname}`, "CLIENT", attributes, () =>
    work(transport).finally(() => transport.close()),
  );
}

export async function sendMail(alerts: Alerts, subject: string, text: string): Promise<Outcome> {
  try {
    await withTransport(alerts, (transport) =>
      transport.sendMail({ from: alerts.from, to: alerts.to, subject, text }),
    );
    return done("mailed");
  } catch (error) {
    const { code = "", responseCode = 0 } = error as { code?: string; responseCode?: number };
    const refusedForGood = responseCode >= 500 && ["EENVELOPE", "EMESSAGE"].includes(code);
    return (refusedForGood ? fail : unavailable)("smtp", describeError(error));
  }
}

export async function tryMailLogin(alerts: Alerts): Promise<void> {
  await withTransport(alerts, (transport) => transport.verify());
}
