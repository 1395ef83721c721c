import { z } from "zod";

const Fields = z.record(z.string(), z.unknown());

/** The body of a message that asks the sfmc-adapter to put one contact into one journey. */
export const Journey = z.object({
  /** Stands for the occasion. No two journeys are fired for one key. */
  onceKey: z.string().regex(/^[0-9a-f]{32}$/),
  contactKey: z.string(),
  eventDefinitionKey: z.string(),
  data: Fields,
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
