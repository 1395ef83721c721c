import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { fieldMapping } from "../../config/field-mapping.ts";
import { destinationFields, line, Name, toggle } from "../../config/fields.ts";
import { eventKey } from "./sfmc.ts";

export const Ims = z
  .strictObject({
    ...destinationFields,
    type: z.literal("ims"),
    sfmc: Name.describe("This `sfmc` destination starts the journeys."),
    profiles: Name.optional().describe(
      "For a journey with `isCDPTarget`, the person is looked up through this `cdp-profile` destination.",
    ),
    maxAgeDays: z
      .number()
      .min(0.01)
      .max(365)
      .default(7)
      .describe("A customer or an order that is more than this many days old starts no journey."),
    profileAttempts: z
      .int()
      .min(1)
      .max(100)
      .default(8)
      .describe("A profile that is not in the CDP yet is searched for this many times."),
  })
  .describe(
    "The instant message service decides which sign-ups and paid orders start a journey. `instantMessages` lists the journeys.",
  );
export type Ims = z.infer<typeof Ims>;

export const InstantMessageRule = z.strictObject({
  accountSource: line(
    "Give a store's `customerAccountSource` for sign-ups, or its `txnSourceCode` for orders.",
  ),
  entityType: z.enum(["PROFILE", "ORDER"]).describe("The account source sends this kind of entity."),
  isCDPTarget: toggle("Use the CDP's `IndividualId` as the contact key, and not the email.", false),
  APIEvent: eventKey("The journey starts on the event with this definition key."),
  dataExtensionKey: line("An order's lines are written to the data extension with this key.").nullish(),
  fields: fieldMapping("the journey's event"),
  rowFields: fieldMapping("each row in the data extension"),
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
