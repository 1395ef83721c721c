import { z } from "zod";
import { DUMMY_URL, isPrivateChannel, line, seconds, secret } from "./fields.ts";

export const mailbox = (description: string): z.ZodString =>
  line(description, "ops@example.com")
    .regex(/^([^<>]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>,]+@[^\s@<>,]+)$/, "must be a mail address")
    .meta({ dummy: "unset@unset.invalid" });

export const Alerts = z.strictObject({
  smtpUrl: secret(
    "Alerts are mailed through this server. Write smtp://user:password@host:587, or smtps:// for TLS from the start.",
  )
    .refine((url) => /^smtps?:\/\/./.test(url) && URL.canParse(url), "must be an smtp:// or smtps:// URL")
    .meta({ dummy: "smtp://unset.invalid" })
    .optional(),
  from: mailbox("Alerts are mailed from this address.").optional(),
  to: z
    .array(mailbox("A recipient."))
    .min(1)
    .max(50)
    .optional()
    .describe("Alerts are mailed to this list of addresses."),
  webhookUrl: secret(
    "Alerts are posted to this Slack-compatible incoming webhook, beside the mails or in their place.",
  )
    .refine((url) => URL.canParse(url) && isPrivateChannel(url), "must be an https:// URL")
    .meta({ dummy: DUMMY_URL })
    .optional(),
  pagerDuty: z
    .strictObject({
      url: line(
        "The Events API v2 of your account's region is at this URL.",
        "https://events.pagerduty.com/v2/enqueue",
      )
        .refine((url) => URL.canParse(url) && isPrivateChannel(url), "must be an https:// URL")
        .meta({ dummy: DUMMY_URL }),
      routingKey: secret("Alerts go to the PagerDuty service with this integration key.").regex(
        /^\S{32}$/,
        "must be the 32 characters of an integration key",
      ),
    })
    .optional()
    .describe("With these keys, Cartwire [opens and resolves alerts](alerts.md#pagerduty) in PagerDuty."),
  consoleUrl: line(
    "Links in alerts lead to the console at this URL. By default they lead to the admin port on 127.0.0.1.",
    "https://cartwire.example.com",
  )
    .refine(
      (url) => /^https?:\/\/[^\s@?#]+$/i.test(url) && URL.canParse(url),
      "must be an http(s):// URL, without a password, a query or a #",
    )
    .meta({ dummy: DUMMY_URL })
    .optional(),
  recoverySeconds: seconds("A problem must stay away for this many seconds before its end is announced.", 60),
  groupSeconds: seconds(
    "After a mail, repeats are collected for this many seconds. The pause doubles while they go on, up to 16 times this value.",
    900,
  ),
  timeoutSeconds: seconds(
    "The mail server, the webhook or PagerDuty may stay silent for this many seconds.",
    30,
  ),
});
export type Alerts = z.infer<typeof Alerts>;
