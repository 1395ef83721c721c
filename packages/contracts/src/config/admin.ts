import { z } from "zod";
import { httpOptions, line, login, secret, toggle, url } from "./fields.ts";

function minutes(description: string, fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0).max(1200).default(fallback).describe(description);
}

export const Admin = z.strictObject({
  url: url("Give the origin of the Admin API if it is not `https://{domain}`.").optional(),
  api: z.enum(["rest", "graphql"]).default("rest").describe("Cartwire reads the shop through this API."),
  apiVersion: line("Cartwire asks for this version of the API.")
    .regex(/^(\d{4}-\d\d|unstable)$/, "must be like 2026-10")
    .default("2026-10"),
  accessToken: secret("Cartwire calls the Admin API with this static token.").optional(),
  clientId: login(
    "Give the Shopify app's client id in place of a static token, or WooCommerce's consumer key.",
  ).optional(),
  clientSecret: secret("Give the Shopify app's client secret, or WooCommerce's consumer secret.").optional(),
  checkoutPollMinutes: minutes(
    "Checkouts are polled at this interval in minutes. With 0, only `cartwire checkouts poll` polls them.",
    5,
  ),
  abandonedAfterMinutes: minutes(
    "A checkout counts as abandoned after this many minutes without a change.",
    60,
  ),
  reconcileMinutes: minutes(
    "Cartwire looks for missed changes at this interval in minutes. With 0, only `cartwire reconcile` looks.",
    15,
  ),
  fetchBeforeProcess: toggle(
    "When a webhook arrives, read the order or customer from the API, and use that in place of the webhook's body.",
    false,
  ),
  ...httpOptions,
});
export type Admin = z.infer<typeof Admin>;
