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
  urlPath,
} from "../../config/fields.ts";
import { VALIDATOR_QUEUE } from "../../storage/streams.ts";

const Api = z.strictObject({
  tokenPath: urlPath(
    "This path takes the login form, and answers with `access_token` and `expires_in`.",
    "/api/v1/authorization/tokens",
  ),
  grantType: line("The login form has this `grant_type`.").default("password"),
  clientAuth: z
    .enum(["form", "basic"])
    .default("form")
    .describe("The client's id and secret go into the login form, or into a Basic header."),
  authScheme: line("This word stands before the token in the `Authorization` header.").default("Token"),
  tokenHours: z
    .number()
    .min(0.01)
    .max(8760)
    .default(48)
    .describe("A token lasts this many hours, unless the reply states its life."),
  searchPath: urlPath("A GET to this path searches the profiles.", "/api/v1/profiles"),
  accountParameter: line("This query parameter searches by source account number.").default(
    "SourceAccountNumber",
  ),
  emailParameter: line("This query parameter searches by email address.").default("EmailAddress"),
  sourceParameter: z
    .string()
    .regex(/^[\w.-]{0,100}$/, "must be a parameter's name")
    .optional()
    .describe(
      'This query parameter confines a search by email to one account source. It is `AccountSource` if left out, and `""` sends none.',
    ),
  searchReply: line(
    "If the reply to a search is not itself the list of profiles, give the path to that list, as `a.b`.",
  ).optional(),
  profileIdField: line("This field holds a profile's id.").default("ProfileId"),
  individualIdField: line(
    "This field holds the person's id, which becomes the contact key in Marketing Cloud.",
  ).default("IndividualId"),
  createPath: urlPath("A POST to this path creates a profile.", "/api/v1/profiles"),
  updatePath: urlPath("A request to this path updates a profile.", "/api/v1/profiles/{profileId}"),
  updateMethod: z.enum(["POST", "PUT"]).default("POST").describe("An update uses this HTTP method."),
});

export const CdpProfile = z
  .strictObject({
    ...destinationFields,
    type: z.literal("cdp-profile"),
    url: url("The CDP's API is at this URL."),
    clientId: login("Cartwire logs in as this OAuth client."),
    clientSecret: secret("This secret belongs to the id above."),
    username: login("Cartwire logs in as this API user.").optional(),
    password: secret("The API user has this password.").optional(),
    afterDelivery: Name.optional().describe(
      "After each delivery, the customer is handed to this `ims` destination, which may start a welcome journey.",
    ),
    acceptLanguage: line("This value is sent as the `Accept-Language` header.").default("en-US"),
    searchLagSeconds: seconds("The CDP's search may take up to this many seconds to show a write.", 60),
    fields: fieldMapping("the profile"),
    limits: DestinationLimits.optional(),
    ...httpOptions,
    api: Api.prefault({}).describe(
      "The API's reference is not public, so these keys let you correct what Cartwire assumes of it.",
    ),
  })
  .describe("This destination creates and updates customers' profiles in the CDP.");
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
