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
    "Give a store's `customerAccountSource` for its profiles, or its `txnSourceCode` for its orders.",
  ),
  url: url("The CDS at this URL takes the records."),
  bucketId: line("The data is kept in this bucket."),
  brand: line("The records are filed under this brand."),
  market: line("The records are filed under this market."),
  token: secret("Give a bearer token if the CDS wants one.").optional(),
});
export type CdsSource = z.infer<typeof CdsSource>;

export const Cds = z
  .strictObject({
    ...destinationFields,
    type: z.literal("cds"),
    accountSources: z
      .array(CdsSource)
      .max(5000)
      .describe(
        "This list says where the records of each account source go. Those of other account sources are skipped.",
      ),
    orderShape: z
      .enum(["shopify", "cdp"])
      .default("shopify")
      .describe("With `cdp`, an order has the customer id, countries, date and codes of the order file."),
    writePath: urlPath("A POST to this path adds a version of a record.", "/data"),
    latestPath: urlPath("A GET to this path gives the latest version of a record.", "/data/latest"),
    limits: DestinationLimits.optional(),
    ...httpOptions,
  })
  .describe(
    "This destination writes profiles and orders as versioned records to a consumer data store (CDS).",
  );
export type Cds = z.infer<typeof Cds>;

export const CDS_CONTRACT = destinationContract({
  schema: Cds,
  accepts: ["customer", "order"],
  stages: { customer: VALIDATOR_QUEUE },
  holdsConsent: true,
});
