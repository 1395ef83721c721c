import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { fieldMapping } from "../../config/field-mapping.ts";
import {
  DestinationLimits,
  destinationFields,
  httpOptions,
  line,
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
    authUrl: url("The package's authentication base URL."),
    clientId: line("The package's client id."),
    clientSecret: secret("Its secret."),
    accountId: line("The business unit's MID.").optional(),
    abandonedCheckout: z
      .strictObject({
        profiles: Name.optional().describe(
          "The `cdp-profile` destination to search. Without it nobody is known.",
        ),
        knownContactEvent: eventKey("The event for a customer whom the CDP knows."),
        unknownContactEvent: eventKey("The event for anyone else, with the email as contact key."),
        lineItems: z
          .enum(["nested", "json"])
          .default("nested")
          .describe("`line_items` as a list, or as JSON in one text field."),
        fields: fieldMapping("the event"),
        lineFields: fieldMapping("each of its lines"),
      })
      .optional()
      .describe("Needed for `checkout.abandoned` routes."),
    rowAttempts: z
      .int()
      .min(1)
      .max(100)
      .default(6)
      .describe("Tries at an order's rows before its journey fires without."),
    blockedSeconds: seconds("The pause after a 429 that names no time.", 60),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe("Journeys in Salesforce Marketing Cloud.");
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
