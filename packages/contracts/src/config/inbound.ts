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
    auth: z.enum(["signature", "token", "basic"]).describe("How the sender proves itself."),
    toleranceSeconds: z
      .int()
      .min(1)
      .max(86_400)
      .describe("How far a signed time may be from ours, either way."),
    timeZone: line("The zone of times that name none.").refine(isTimeZone, "must be like Asia/Riyadh or UTC"),
    currency: line("The currency of orders that name none.").regex(/^[A-Z]{3}$/, "must be like EGP"),
    requireVerified: z.boolean().describe("Take only what Hookdeck has verified at its source."),
    headerPrefix: HeaderName.describe(
      "What the names of Hookdeck's headers start with, as its project sets it.",
    ),
    signatureHeader: HeaderName.describe("The header with the signature."),
    signaturePrefix: line("What stands before the signature, such as `sha256=`."),
    algorithm: z.enum(["sha1", "sha256", "sha512"]).describe("The HMAC's hash."),
    encoding: z.enum(["hex", "base64"]).describe("How the signature is written."),
    signedPrefix: line("What is signed before the body; `{timestamp}` and `{id}` are filled in."),
    timestampHeader: HeaderName.describe("The header with the Unix time, in seconds or milliseconds."),
    idHeader: HeaderName.describe(
      "The header with the delivery's id. Without it, the body's hash is the id.",
    ),
    topicHeader: HeaderName.describe("The header with the event's name."),
    topicField: line("The body's field with the event's name; a `.` is a step."),
  })
  .partial();
export type Inbound = z.infer<typeof Inbound>;
