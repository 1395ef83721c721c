import { z } from "zod";
import { isPrivateChannel, line, seconds, secret } from "./fields.ts";

export const mailbox = (description: string): z.ZodString =>
  line(description, "ops@example.com").regex(
    /^([^<>]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>,]+@[^\s@<>,]+)$/,
    "must be a mail address",
  );

export const Alerts = z.strictObject({
  smtpUrl: secret("The mail server: smtp://user:password@host:587, or smtps:// for TLS from the start.")
    .refine((url) => /^smtps?:\/\/./.test(url) && URL.canParse(url), "must be an smtp:// or smtps:// URL")
    .optional(),
  from: mailbox("The sender's address.").optional(),
  to: z
    .array(mailbox("A recipient."))
    .min(1)
    .max(50)
    .optional()
    .describe("A list of the recipients' addresses."),
  webhookUrl: secret("A Slack-compatible incoming webhook, beside the mails or in their place.")
    .refine((url) => URL.canParse(url) && isPrivateChannel(url), "must be an https:// URL")
    .optional(),
  pagerDuty: z
    .strictObject({
      url: line(
        "The Events API v2 of your account's region.",
        "https://events.pagerduty.com/v2/enqueue",
      ).refine((url) => URL.canParse(url) && isPrivateChannel(url), "must be an https:// URL"),
      routingKey: secret("The integration key of a PagerDuty service.").regex(
        /^\S{32}$/,
        "must be the 32 characters of an integration key",
      ),
    })
    .optional()
    .describe("[Opens and resolves alerts](alerts.md#pagerduty) in PagerDuty."),
  consoleUrl: line(
    "Where people reach the console, for the links in alerts. By default, the admin port on 127.0.0.1.",
    "https://cartwire.example.com",
  )
    .refine(
      (url) => /^https?:\/\/[^\s@?#]+$/i.test(url) && URL.canParse(url),
      "must be an http(s):// URL, without a password, a query or a #",
    )
    .optional(),
  recoverySeconds: seconds("How long a trouble must stay away before its end is announced.", 60),
  groupSeconds: seconds(
    "After a mail, repeats are collected for this long. The pause doubles while they last, up to 16 times this.",
    900,
  ),
  timeoutSeconds: seconds("How long the mail server, the webhook or PagerDuty may stay silent.", 30),
});
export type Alerts = z.infer<typeof Alerts>;
