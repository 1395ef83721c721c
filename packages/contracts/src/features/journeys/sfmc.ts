import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { fieldMapping } from "../../config/field-mapping.ts";
import {
  DestinationLimits,
  destinationFields,
  httpOptions,
  line,
  login,
  Name,
  seconds,
  secret,
  url,
} from "../../config/fields.ts";

export function eventKey(description: string): z.ZodString {
  return line(description, "APIEvent-welcome").regex(
    /^[^.]*$/,
    "may not hold a period, which Marketing Cloud refuses",
  );
}

export const Sfmc = z
  .strictObject({
    ...destinationFields,
    type: z.literal("sfmc"),
    authUrl: url("The installed package has this authentication base URL."),
    clientId: login("The installed package has this client id."),
    clientSecret: secret("This secret belongs to the id above."),
    accountId: line("The journeys belong to the business unit with this member id (MID).").optional(),
    abandonedCheckout: z
      .strictObject({
        profiles: Name.optional().describe(
          "The shopper is looked up through this `cdp-profile` destination. Without it, every shopper counts as unknown.",
        ),
        knownContactEvent: eventKey("This event is fired for a shopper whom the CDP knows."),
        unknownContactEvent: eventKey(
          "This event is fired for any other shopper, with the email address as contact key.",
        ),
        lineItems: z
          .enum(["nested", "json"])
          .default("nested")
          .describe("The event carries `line_items` as a list, or as JSON in one text field."),
        fields: fieldMapping("the event"),
        lineFields: fieldMapping("each line of the checkout"),
      })
      .optional()
      .describe("A route that sends `checkout.abandoned` here needs these keys."),
    rowAttempts: z
      .int()
      .min(1)
      .max(100)
      .default(6)
      .describe("Writing an order's lines is tried this many times. Then the journey starts without them."),
    blockedSeconds: seconds(
      "After a 429 reply that names no time, the destination pauses for this many seconds.",
      60,
    ),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe("This destination starts journeys in Salesforce Marketing Cloud.");
export type Sfmc = z.infer<typeof Sfmc>;

export const SFMC_CONTRACT = destinationContract({
  schema: Sfmc,
  accepts: ["checkout"],
  actsOnce: true,
  mails: true,
  needsPayload: ({ abandonedCheckout }) =>
    Boolean(abandonedCheckout?.fields ?? abandonedCheckout?.lineFields),
  references: ({ abandonedCheckout }) => [
    { path: ["abandonedCheckout", "profiles"], type: "cdp-profile", id: abandonedCheckout?.profiles },
  ],
});
