import { z } from "zod";
import { CHANNELS } from "../entities/consent.ts";
import { Admin } from "./admin.ts";
import { StoreAgreement } from "./agreements.ts";
import { line, Name, secret, toggle } from "./fields.ts";
import { Inbound, ProviderName, SHOP_PROVIDERS } from "./inbound.ts";
import { isRecord } from "./shape.ts";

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

/** People write a space for the T, leave out the seconds, or put no colon into the offset. */
function spelledAsIso(time: string): string {
  return time
    .trim()
    .replace(
      /^(\S+)[ T](\d\d:\d\d)(:[\d.]+)? ?/,
      (_, day, minute, second = ":00") => `${day}T${minute}${second}`,
    )
    .replace(/([+-]\d\d)(\d\d)$/, "$1:$2")
    .replace(/UTC$/, "Z");
}

/** What the CDP's codes are for a sender that has no orders, and so needs none. */
export const UNSET = "unset";

const Fields = z.strictObject({
  id: Name.meta({
    description: "This id names the store in routes, commands and logs.",
    examples: ["acme-fr"],
  }),
  renamedFrom: Name.optional().describe(
    "Give the former id here when you rename a store that has no `domain`. A store that keeps its domain is [recognised by the domain](changing.md#renaming-a-store).",
  ),
  provider: ProviderName.default("shopify").describe("This platform sends the store's webhooks."),
  domain: z
    .string()
    .overwrite(normalizeDomain)
    .regex(/^[a-z0-9][a-z0-9.-]{0,252}$/, "must be a host name")
    .meta({
      description:
        "The shop has this domain. For Shopify, give the one that its webhooks carry. Case and https:// do not matter.",
      examples: ["acme-france.myshopify.com"],
    })
    .default(UNSET),
  webhookSecrets: z
    .array(secret("A signing secret."))
    .min(1)
    .max(5)
    .describe("A list of secrets signs this store's webhooks. Give two while you replace one."),
  brandOrgCode: code("The CDP knows this brand in this market by this code.", "FRAACM").default(UNSET),
  marketCode: code("The store sells in this market, given as an ISO 3166 alpha-3 code.", "FRA").default(
    UNSET,
  ),
  languageCode: line("The CDP knows the store's language by this three-letter code.", "FRE").default(UNSET),
  vendor: line("This text goes into the `vendor` column of the order file.", "Acme").default(UNSET),
  txnSourceCode: line(
    "The store's orders carry this transaction source code, which is also their account source.",
    "FRAACMSHOPTXN",
  ).default(UNSET),
  customerAccountSource: line(
    "The CDP files the store's customers under this account source.",
    "FRAACMSHOPCUST",
  ).default(UNSET),
  shippingAccountSource: line(
    "The CDP files the store's shipping addresses under this account source.",
    "FRAACMSHOPSHIP",
  ).default(UNSET),
  orderFilePrefix: code(
    "The name of the store's order file starts with this text.",
    "ACME_FR_ORDER_FRAACM_SHOPIFY",
  ).default(UNSET),
  liveSince: z
    .string()
    .overwrite(spelledAsIso)
    .check(z.iso.datetime({ offset: true, error: "must be a time with its zone, like 2027-01-15T09:00:00Z" }))
    .optional()
    .meta({
      description:
        "Cartwire took over the store at this time. No earlier sign-up, order or checkout is mailed.",
      examples: ["2027-01-15T09:00:00Z"],
    }),
  testOrders: z
    .enum(["send", "skip"])
    .default("send")
    .describe("With `skip`, an order that the shop marks as a test goes to no destination."),
  verifyDaily: toggle("Run [`verify`](verify.md) each day, after the store's order files have gone.", true),
  customerIdInfix: line(
    "This text stands between `brandOrgCode` and the customer's id in the `customer-id` column. Each [provider](providers.md) has a default.",
  ).optional(),
  inbound: Inbound.optional().describe(
    "These keys say how a [provider](providers.md) other than Shopify signs and formats its webhooks.",
  ),
  cartQuietMinutes: z
    .number()
    .min(0.01)
    .max(1200)
    .default(60)
    .describe(
      "A cart that the shop sends by webhook counts as abandoned after this many minutes without a change.",
    ),
  quietHours: z
    .number()
    .min(0)
    .max(720)
    .default(24)
    .describe("An alert is raised after this many hours without an event. 0 turns the alert off."),
  admin: Admin.optional().describe(
    "These keys give access to Shopify's or WooCommerce's API. Without them the store is never polled.",
  ),
  agreements: z
    .array(StoreAgreement)
    .max(100)
    .default([])
    .describe("The legal agreements in this list are attached to each customer's profile."),
  subscriptions: z
    .array(
      z.strictObject({
        subscriptionId: line("The CDP knows the subscription by this id."),
        channel: z.enum(CHANNELS).describe("The subscription follows the consent for this channel."),
        channelCode: line(
          "Give the subscription's `ChannelCode` if it is not EM for email or SM for SMS.",
        ).optional(),
      }),
    )
    .max(100)
    .default([])
    .describe("The CDP subscriptions in this list follow the customer's consent."),
});

const isShop = (provider: unknown): provider is keyof typeof SHOP_PROVIDERS =>
  Object.hasOwn(SHOP_PROVIDERS, String(provider));

export const Store = Fields.superRefine(
  (store, context) => {
    for (const [key, value] of isShop(store.provider) ? Object.entries(store) : []) {
      if (value === UNSET && key !== "id")
        context.addIssue({ code: "invalid_type", expected: "string", input: undefined, path: [key] });
    }
  },
  { when: ({ value }) => isRecord(value) },
).overwrite((store) =>
  store.domain === UNSET ? { ...store, domain: store.id.replaceAll("_", "-") } : store,
);
export type Store = z.infer<typeof Store>;

export function customerIdInfix(store: Pick<Store, "provider" | "customerIdInfix">): string {
  return store.customerIdInfix ?? (isShop(store.provider) ? SHOP_PROVIDERS[store.provider] : "");
}

/** Whether two stores can use one id for different things. Every platform but WooCommerce numbers all its shops as one. */
export function shareNumbers(a: Store, b: Store): boolean {
  const isOneSeries = a.provider === b.provider && a.provider !== "woocommerce";
  return a.id !== b.id && isShop(a.provider) && isShop(b.provider) && !isOneSeries;
}

/** The CDP knows a customer by brand and number. */
export function canCollide(a: Store, b: Store): boolean {
  return a.brandOrgCode === b.brandOrgCode && shareNumbers(a, b);
}

/** Its pushed checkouts are then left alone, since the two ways may know one checkout by different ids. */
export function pollsCheckouts({ provider, admin }: Store): boolean {
  return provider === "shopify" && admin !== undefined && admin.checkoutPollMinutes > 0;
}

/** Whether it is a test order, or a raw event about one, from a store that sends those nowhere. */
export function isKeptBack({ testOrders }: Store, event: string, entity: object): boolean {
  return testOrders === "skip" && /^(order|raw)\./.test(event) && "test" in entity && entity.test === true;
}
