import { z } from "zod";
import { id } from "../../entities/values.ts";

const optionalText = z.string().max(255).nullish();

/** What the ims takes, from Cartwire's own services and from outside publishers. */
export const InstantMessage = z.object({
  correlationId: optionalText,
  traceId: optionalText,
  accountSource: z.string().min(1).max(255),
  sourceAccountNumber: id,
  operation: optionalText.describe("CREATE or UPDATE, for a profile. It may stand in `data` instead."),
  data: z.record(z.string(), z.unknown()).describe("A profile in the CDP's names, or an order in Shopify's."),
  transientData: z
    .object({
      email: optionalText,
      customerAccountSource: optionalText,
      brandOrgCode: optionalText,
      createdAt: z.iso.datetime({ offset: true }).nullish(),
      guest: z.boolean().nullish(),
    })
    .nullish(),
});
export type InstantMessage = z.infer<typeof InstantMessage>;

export const TraceEvent = z.object({
  traceId: z.string(),
  correlationId: z.string(),
  service: z.string(),
  event: z.enum(["Start Processing", "Process Completed"]),
  result: z.string().optional(),
  at: z.string(),
});
export type TraceEvent = z.infer<typeof TraceEvent>;
