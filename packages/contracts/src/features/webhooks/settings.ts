import { z } from "zod";
import { ANY_FAMILY, destinationContract } from "../../config/destination-contract.ts";
import {
  DestinationLimits,
  destinationFields,
  HeaderName,
  httpOptions,
  line,
  SigningSecret,
  secret,
} from "../../config/fields.ts";

export const OWN_HEADERS =
  /^(webhook-.*|host|connection|content-(length|type|encoding)|transfer-encoding|upgrade|keep-alive|expect|te|trailer)$/i;

export const CustomHeaders = z
  .record(
    HeaderName.refine((name) => !OWN_HEADERS.test(name), "is set by Cartwire or by HTTP itself"),
    secret("Its value.").regex(/^[ -~]{1,4096}$/, "must be one line of at most 4,096 ASCII characters"),
  )
  .refine((headers) => Object.keys(headers).length <= 30, "must be at most 30");

export const WebhookUrl = z
  .string()
  .max(2000)
  .refine(
    (text) => /^https?:\/\/[^\s@/?#]+([/?][^\s#]*)?$/i.test(text) && URL.canParse(text),
    "must be an http(s):// URL, without a password",
  );

export const Webhook = z
  .strictObject({
    ...destinationFields,
    type: z.literal("webhook"),
    url: WebhookUrl.meta({ description: "Events are posted to this URL.", url: true }),
    secret: SigningSecret,
    headers: CustomHeaders.optional().describe(
      "These headers, given by name, are added to each request. Their values are stored encrypted.",
    ),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe("This destination posts [signed webhooks](webhooks.md) to one URL.");
export type Webhook = z.infer<typeof Webhook>;

export const TenantWebhooks = z
  .strictObject({
    ...destinationFields,
    type: z.literal("tenant-webhooks"),
    tenant: line(
      "Events go to this tenant. Without it, an event goes to the tenant that has the same id as its store.",
    ).optional(),
  })
  .describe(
    "This destination publishes events to the URLs that [a tenant](webhooks.md#tenants) has registered.",
  );
export type TenantWebhooks = z.infer<typeof TenantWebhooks>;

export const TENANT_QUEUE = "tenant-deliveries";

export const WEBHOOK_CONTRACT = destinationContract({
  schema: Webhook,
  accepts: ANY_FAMILY,
  takesJson: true,
});

export const TENANT_WEBHOOKS_CONTRACT = destinationContract({
  schema: TenantWebhooks,
  accepts: ANY_FAMILY,
  takesJson: true,
  queues: [TENANT_QUEUE],
});
