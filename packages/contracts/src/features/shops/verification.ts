import { z } from "zod";

/** Where an order stands with one destination. */
export const OrderState = z.enum(["delivered", "skipped", "waiting", "dead", "unexplained"]);
export type OrderState = z.infer<typeof OrderState>;

const Tally = z.object({
  orders: z.number(),
  totals: z.record(z.string(), z.string()).describe("The sum of `total_price`, by currency."),
});
export type Tally = z.infer<typeof Tally>;

/** What `cartwire verify` found for one store and one day in UTC. It holds no personal data. */
export const Verification = z.object({
  store: z.string(),
  day: z.string(),
  checkedAt: z.string(),
  source: z
    .enum(["shop", "inbox"])
    .describe("From the inbox alone, a webhook that never came cannot be seen."),
  notes: z.array(z.string()),
  error: z.string().optional().describe("Why the shop could not be read."),
  shop: Tally,
  destinations: z.array(z.object({ destination: z.string(), states: z.record(OrderState, Tally) })),
  unexplained: z.number().describe("The orders that are unexplained at any destination."),
  examples: z
    .array(z.object({ order: z.string(), destination: z.string(), detail: z.string() }))
    .describe("The first few of them."),
});
export type Verification = z.infer<typeof Verification>;
