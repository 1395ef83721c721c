import { z } from "zod";

const Fields = z.record(z.string(), z.unknown());

/** A sign-up or a payment. */
export const Occasion = z.object({
  kind: z.enum(["customer", "order"]),
  /** Absent for an outside publisher's, unless just one store has its account source. */
  store: z.string().optional(),
  /** The store's own id for the customer or the order. */
  id: z.string().optional(),
  at: z.string().optional(),
  maxAgeDays: z.number().optional(),
  /** Of an order: the version that the journey shows. */
  version: z.string().optional(),
});
export type Occasion = z.infer<typeof Occasion>;

/** The body of a message that asks the sfmc-adapter to put one contact into one journey. */
export const Journey = z.object({
  /** Stands for the occasion. No two journeys are fired for one key. */
  onceKey: z.string().regex(/^[0-9a-f]{32}$/),
  contactKey: z.string(),
  eventDefinitionKey: z.string(),
  data: Fields,
  /** For a mapping: the order or the profile that it was made from. */
  source: Fields.optional(),
  /** What the journey is judged by at each attempt. Absent in a message of format 1. */
  occasion: Occasion.optional(),
  /** Written before the event is fired. */
  rowset: z
    .object({
      dataExtensionKey: z.string(),
      rows: z.array(z.object({ keys: Fields, values: Fields })),
      failures: z.number().default(0),
    })
    .optional(),
});
export type Journey = z.infer<typeof Journey>;
