import { z } from "zod";
import { HeaderName, line } from "./fields.ts";

/** The providers that have orders, each with what stands in the middle of its `customer-id` column. */
export const SHOP_PROVIDERS = {
  shopify: "SHPF",
  woocommerce: "WOOC",
  webflow: "WBFL",
  paddle: "PADL",
  salla: "SALA",
  zid: "ZIDS",
  easyorders: "EASY",
} as const;

export const ProviderName = z.enum([
  ...(Object.keys(SHOP_PROVIDERS) as (keyof typeof SHOP_PROVIDERS)[]),
  ...(["standard-webhooks", "svix", "resend", "replicate", "hookdeck", "hmac"] as const),
]);
export type ProviderName = z.infer<typeof ProviderName>;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

/** A provider has its own default for each key that it reads, and refuses the others. */
export const Inbound = z
  .strictObject({
    auth: z.enum(["signature", "token", "basic"]).describe("The sender proves its identity in this way."),
    toleranceSeconds: z
      .int()
      .min(1)
      .max(86_400)
      .describe("A signed timestamp may be this many seconds ahead of Cartwire's clock, or behind it."),
    timeZone: line("A time that names no zone is read in this time zone.").refine(
      isTimeZone,
      "must be like Asia/Riyadh or UTC",
    ),
    currency: line("An order that names no currency is taken to be in this one.").regex(
      /^[A-Z]{3}$/,
      "must be like EGP",
    ),
    requireVerified: z
      .boolean()
      .describe("Accept only the webhooks that Hookdeck has verified at their source."),
    headerPrefix: HeaderName.describe(
      "The names of Hookdeck's headers start with this text, which the Hookdeck project sets.",
    ),
    signatureHeader: HeaderName.describe("This header carries the signature."),
    signaturePrefix: line("This text, such as `sha256=`, stands before the signature."),
    algorithm: z.enum(["sha1", "sha256", "sha512"]).describe("The HMAC uses this hash function."),
    encoding: z.enum(["hex", "base64"]).describe("The signature is written in this encoding."),
    signedPrefix: line(
      "The sender signs this text followed by the body. `{timestamp}` and `{id}` are filled in.",
    ),
    timestampHeader: HeaderName.describe("This header carries the Unix time, in seconds or milliseconds."),
    idHeader: HeaderName.describe(
      "This header carries the delivery's id. Without it, the hash of the body is the id.",
    ),
    topicHeader: HeaderName.describe("This header carries the event's name."),
    topicField: line("This field of the body holds the event's name. Write a nested field as `a.b`."),
  })
  .partial();
export type Inbound = z.infer<typeof Inbound>;
