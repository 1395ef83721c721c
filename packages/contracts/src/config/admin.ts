import { z } from "zod";
import { httpOptions, line, secret, toggle, url } from "./fields.ts";

function minutes(description: string, fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0).max(1200).default(fallback).describe(description);
}

export const Admin = z.strictObject({
  url: url("The Admin API's origin, if it is not `https://{domain}`.").optional(),
  api: z.enum(["rest", "graphql"]).default("rest").describe("Which API is read."),
  apiVersion: line("The API version.")
    .regex(/^(\d{4}-\d\d|unstable)$/, "must be like 2026-10")
    .default("2026-10"),
  accessToken: secret("A static Admin API token.").optional(),
  clientId: line(
    "The app's client id, in place of a static token; or WooCommerce's consumer key.",
  ).optional(),
  clientSecret: secret("The app's client secret, or WooCommerce's consumer secret.").optional(),
  checkoutPollMinutes: minutes("How often checkouts are polled. 0 leaves it to the command.", 5),
  abandonedAfterMinutes: minutes("How long a checkout must lie still to count as abandoned.", 60),
  reconcileMinutes: minutes("How often missed changes are looked for. 0 leaves it to the command.", 15),
  fetchBeforeProcess: toggle("Take a webhook as a hint, and read the order or customer from the API.", false),
  ...httpOptions,
});
export type Admin = z.infer<typeof Admin>;
