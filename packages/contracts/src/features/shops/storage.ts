import { z } from "zod";
import { type BucketSpec, smallLimits } from "../../storage/buckets.ts";
import { DAY } from "../../time.ts";
import { Verification } from "./verification.ts";

export const Install = z.object({
  /** What `shopify connect` was granted, sealed as one value so that it changes atomically. */
  grant: z.string().optional(),
  /** When the app was last seen to be installed. */
  confirmedAt: z.string().optional(),
  uninstalled: z.object({ at: z.string(), credentials: z.string() }).optional(),
});
export type Install = z.infer<typeof Install>;

export const INSTALLS: BucketSpec<Install> = {
  name: "shopify_installs",
  description: "Each shop's OAuth grant, encrypted, and whether the app has been uninstalled.",
  value: Install,
  limits: () => smallLimits(0),
};

export const VERIFICATIONS: BucketSpec<Verification> = {
  name: "verifications",
  description: "What `verify` last found for each `{store}.{day}`.",
  value: Verification,
  limits: () => smallLimits(21 * DAY),
};

export const Synced = z.object({ url: z.string(), topics: z.array(z.string()) });
export type Synced = z.infer<typeof Synced>;

/** A store that was never synced gets its webhooks some other way, and is left alone. */
export const SYNCED: BucketSpec<Synced> = {
  name: "synced_subscriptions",
  description: "The subscriptions that `shopify webhooks sync` made for each store.",
  value: Synced,
  limits: () => smallLimits(0),
};
