import { z } from "zod";
import { id, text, time } from "../../entities/values.ts";

/** The subscription itself stands under its own name. */
const Change = z.looseObject({ businessKey: id, dataCollectionMoment: time, dataCollectionSource: text });

/** Actito's subscription webhook, single or bulk. */
export const SubscriptionChanges = z.object({
  id,
  tableId: text,
  operation: z.literal("UPDATED_SUBSCRIPTION"),
  data: z.preprocess((data) => (Array.isArray(data) ? data : [data]), z.array(Change).max(1000)),
});
export type SubscriptionChanges = z.infer<typeof SubscriptionChanges>;
