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
    url: WebhookUrl.meta({ description: "Where events are posted.", url: true }),
    secret: SigningSecret,
    headers: CustomHeaders.optional().describe("More headers, by name. Their values are stored encrypted."),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe("[Signed webhooks](webhooks.md) to one URL.");
export type Webhook = z.infer<typeof Webhook>;

export const TenantWebhooks = z
  .strictObject({
    ...destinationFields,
    type: z.literal("tenant-webhooks"),
    tenant: line("The tenant. If left out, the one whose id is the event's store.").optional(),
  })
  .describe("Publishes events to the URLs that [a tenant](webhooks.md#tenants) has registered.");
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
