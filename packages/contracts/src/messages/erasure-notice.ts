import { z } from "zod";
import { Tracking } from "./envelope.ts";

/**
 * Tells a destination to erase a person at its partner. It must outlast their erasure here, so its head names nobody,
 * and its body is `ErasedNames`, sealed under its `eventId`.
 */
export const ErasureNotice = Tracking.extend({ event: z.literal("privacy.customer_redacted") });
export type ErasureNotice = z.infer<typeof ErasureNotice>;

/** What the person was known by, in each store that is routed to the destination. */
export const ErasedNames = z.array(
  z.object({ store: z.string(), customerIds: z.array(z.string()), emails: z.array(z.string()) }),
);
export type ErasedNames = z.infer<typeof ErasedNames>;
