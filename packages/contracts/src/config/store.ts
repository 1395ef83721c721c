import { z } from "zod";
import { CHANNELS } from "../entities/consent.ts";
import { Admin } from "./admin.ts";
import { StoreAgreement } from "./agreements.ts";
import { line, Name, secret } from "./fields.ts";

/** Shop domains are compared without case, scheme or trailing slash. */
export function normalizeDomain(domain: string): string {
  return domain
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\//, "")
    .replace(/\/$/, "");
}

/** Ends up in file names and folders on a partner's server. */
function code(description: string, example: string): z.ZodString {
  return z
    .string()
    .regex(/^[A-Za-z0-9][A-Za-z0-9_.-]{0,127}$/, "must be letters, digits, _, . or -, at most 128")
    .meta({ description, examples: [example] });
}

export const Store = z.strictObject({
  id: Name.meta({ description: "Names the store in routes, commands and logs.", examples: ["acme-fr"] }),
  provider: z.enum(["shopify"]).default("shopify").describe("The shop system."),
  domain: z
    .string()
    .overwrite(normalizeDomain)
    .regex(/^[a-z0-9][a-z0-9.-]{0,252}$/, "must be a host name")
    .meta({
      description: "The shop's domain as Shopify sends it; case and https:// do not matter.",
      examples: ["acme-france.myshopify.com"],
    }),
  webhookSecrets: z
    .array(secret("A signing secret."))
    .min(1)
    .max(5)
    .describe("A list of the secrets that sign this store's webhooks; two during a rotation."),
  brandOrgCode: code("The CDP's code for this brand in this market.", "FRAACM"),
  marketCode: code("ISO 3166 alpha-3 code of the market.", "FRA"),
  languageCode: line("The CDP's three-letter language code.", "FRE"),
  vendor: line("Goes into the `vendor` column.", "Acme"),
  txnSourceCode: line(
    "Transaction source code, and the account source of the store's orders.",
    "FRAACMSHOPTXN",
  ),
  customerAccountSource: line("Account source of the store's customers.", "FRAACMSHOPCUST"),
  shippingAccountSource: line("Account source of the store's shipping addresses.", "FRAACMSHOPSHIP"),
  orderFilePrefix: code("What the order file's name starts with.", "ACME_FR_ORDER_FRAACM_SHOPIFY"),
  customerIdInfix: line("Stands between brandOrgCode and the id in the `customer-id` column.").default(
    "SHPF",
  ),
  quietHours: z
    .number()
    .min(0)
    .max(720)
    .default(24)
    .describe("Alert after this long without an event. 0 never does."),
  admin: Admin.optional().describe("Access to Shopify's Admin API. Without it the store is never polled."),
  agreements: z
    .array(StoreAgreement)
    .max(100)
    .default([])
    .describe("A list of what is attached to each profile."),
  subscriptions: z
    .array(
      z.strictObject({
        subscriptionId: line("The subscription's id in the CDP."),
        channel: z.enum(CHANNELS).describe("The consent that it follows."),
        channelCode: line("Its `ChannelCode`, if that is not EM for email or SM for SMS.").optional(),
      }),
    )
    .max(100)
    .default([])
    .describe("A list of the CDP subscriptions that follow the customer's consent."),
});
export type Store = z.infer<typeof Store>;
