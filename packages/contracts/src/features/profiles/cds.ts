import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import {
  DestinationLimits,
  destinationFields,
  httpOptions,
  line,
  secret,
  url,
  urlPath,
} from "../../config/fields.ts";
import { VALIDATOR_QUEUE } from "../../storage/streams.ts";

const CdsSource = z.strictObject({
  accountSource: line(
    "A store's `customerAccountSource` for its profiles, or `txnSourceCode` for its orders.",
  ),
  url: url("The CDS that takes them."),
  bucketId: line("The bucket."),
  brand: line("The brand."),
  market: line("The market."),
  token: secret("A bearer token, if the CDS wants one.").optional(),
});
export type CdsSource = z.infer<typeof CdsSource>;

export const Cds = z
  .strictObject({
    ...destinationFields,
    type: z.literal("cds"),
    accountSources: z
      .array(CdsSource)
      .max(5000)
      .describe("A list of where each account source goes. Others are skipped."),
    orderShape: z
      .enum(["shopify", "cdp"])
      .default("shopify")
      .describe("With `cdp`, an order has the customer id, countries, date and codes of the order file."),
    writePath: urlPath("Adds a version with POST.", "/data"),
    latestPath: urlPath("Gives the latest version with GET.", "/data/latest"),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe("Profiles and orders as versioned records in a consumer data store.");
export type Cds = z.infer<typeof Cds>;

export const CDS_CONTRACT = destinationContract({
  schema: Cds,
  accepts: ["customer", "order"],
  stages: { customer: VALIDATOR_QUEUE },
  holdsConsent: true,
});
