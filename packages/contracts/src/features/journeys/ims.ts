import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { fieldMapping } from "../../config/field-mapping.ts";
import { destinationFields, line, Name, toggle } from "../../config/fields.ts";
import { eventKey } from "./sfmc.ts";

export const Ims = z
  .strictObject({
    ...destinationFields,
    type: z.literal("ims"),
    sfmc: Name.describe("The `sfmc` destination that fires the journeys."),
    profiles: Name.optional().describe("The `cdp-profile` destination to search, for `isCDPTarget`."),
    maxAgeDays: z
      .number()
      .min(0.01)
      .max(365)
      .default(7)
      .describe("Customers and orders older than this trigger nothing."),
    profileAttempts: z
      .int()
      .min(1)
      .max(100)
      .default(8)
      .describe("Searches for a profile that is not there yet."),
  })
  .describe("Journeys for sign-ups and paid orders, as `instantMessages` sets them.");
export type Ims = z.infer<typeof Ims>;

export const InstantMessageRule = z.strictObject({
  accountSource: line("A store's `customerAccountSource` for sign-ups, or `txnSourceCode` for orders."),
  entityType: z.enum(["PROFILE", "ORDER"]).describe("What comes from that source."),
  isCDPTarget: toggle("Use the CDP's `IndividualId` as the contact key, and not the email.", false),
  APIEvent: eventKey("The journey's event definition key."),
  dataExtensionKey: line("The data extension that takes an order's lines.").nullish(),
  fields: fieldMapping("the journey's event"),
  rowFields: fieldMapping("each row in that data extension"),
});
export type InstantMessageRule = z.infer<typeof InstantMessageRule>;

export function isMapped({ fields, rowFields }: InstantMessageRule): boolean {
  return Boolean(fields ?? rowFields);
}

export const IMS_CONTRACT = destinationContract({
  schema: Ims,
  accepts: ["customer", "order"],
  startsJourneys: true,
  actsOnce: true,
  mails: true,
  takesOutside: true,
  needsPayload: (_, journeysAreMapped) => journeysAreMapped,
  references: ({ sfmc, profiles }) => [
    { path: ["sfmc"], type: "sfmc", id: sfmc, isFed: true },
    { path: ["profiles"], type: "cdp-profile", id: profiles },
  ],
});
