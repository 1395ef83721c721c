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
  urlPath,
} from "../../config/fields.ts";
import { VALIDATOR_QUEUE } from "../../storage/streams.ts";

const Api = z.strictObject({
  tokenPath: urlPath(
    "Takes a form, and gives `access_token` and `expires_in`.",
    "/api/v1/authorization/tokens",
  ),
  grantType: line("The form's `grant_type`.").default("password"),
  clientAuth: z.enum(["form", "basic"]).default("form").describe("Where the client's id and secret go."),
  authScheme: line("The word before the token in `Authorization`.").default("Token"),
  tokenHours: z
    .number()
    .min(0.01)
    .max(8760)
    .default(48)
    .describe("A token's life, if the reply does not state it."),
  searchPath: urlPath("Searched with GET.", "/api/v1/profiles"),
  accountParameter: line("Searches by source account number.").default("SourceAccountNumber"),
  emailParameter: line("Searches by email.").default("EmailAddress"),
  sourceParameter: z
    .string()
    .regex(/^[\w.-]{0,100}$/, "must be a parameter's name")
    .optional()
    .describe(
      'Confines a search by email to an account source. `AccountSource` if left out, and none if `""`.',
    ),
  searchReply: line(
    "Where a search's reply holds the profiles, as `a.b`, if it is not their list itself.",
  ).optional(),
  profileIdField: line("A profile's id.").default("ProfileId"),
  individualIdField: line("The person's id, which is the contact key.").default("IndividualId"),
  createPath: urlPath("Creates with POST.", "/api/v1/profiles"),
  updatePath: urlPath("Updates.", "/api/v1/profiles/{profileId}"),
  updateMethod: z.enum(["POST", "PUT"]).default("POST").describe("The method of an update."),
});

export const CdpProfile = z
  .strictObject({
    ...destinationFields,
    type: z.literal("cdp-profile"),
    url: url("The CDP's API."),
    clientId: line("The OAuth client."),
    clientSecret: secret("Its secret."),
    username: line("The API user.").optional(),
    password: secret("Its password.").optional(),
    afterDelivery: Name.optional().describe("An `ims` destination that is told after each delivery."),
    acceptLanguage: line("The `Accept-Language` header.").default("en-US"),
    searchLagSeconds: seconds("The longest that the CDP's search may take to show a write.", 60),
    fields: fieldMapping("the profile"),
    limits: DestinationLimits.optional(),
    ...httpOptions,
    api: Api.prefault({}).describe("What is assumed of the API, whose reference is not public."),
  })
  .describe("Customers as profiles in the CDP.");
export type CdpProfile = z.infer<typeof CdpProfile>;

export const CDP_PROFILE_CONTRACT = destinationContract({
  schema: CdpProfile,
  accepts: ["customer"],
  stages: { customer: VALIDATOR_QUEUE },
  holdsConsent: true,
  takesOutside: true,
  needsPayload: ({ fields, afterDelivery }, journeysAreMapped) =>
    fields !== undefined || (afterDelivery !== undefined && journeysAreMapped),
  references: ({ afterDelivery }) => [
    { path: ["afterDelivery"], type: "ims", id: afterDelivery, isFed: true },
  ],
});
