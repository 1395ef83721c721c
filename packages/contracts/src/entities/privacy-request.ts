import { z } from "zod";
import { id, text } from "./values.ts";

/** One of Shopify's three privacy webhooks. Its `id` is the customer's, or the shop's. */
export const PrivacyRequest = z.object({
  id,
  shop_domain: z.string(),
  customer: z.object({ id: text, email: text }).optional(),
  orders: z.array(id).max(100_000).default([]),
});
export type PrivacyRequest = z.infer<typeof PrivacyRequest>;
