import { z } from "zod";
import { ANY_FAMILY, destinationContract } from "../../config/destination-contract.ts";
import { destinationFields, line } from "../../config/fields.ts";
import { S3 } from "../../config/s3.ts";

export const S3Archive = z
  .strictObject({
    ...destinationFields,
    type: z.literal("s3"),
    ...S3.shape,
    prefix: line(
      "The archive is in this folder of the bucket, such as `cartwire/events`. Folder names may have ASCII letters, digits and `. _ = -`.",
    )
      .regex(
        /^([\w=-][\w.=-]*(\/|$))+$/,
        "must be names of A to Z, a to z, 0 to 9 and . _ = -, with / between them and none in front",
      )
      .optional(),
    maxEvents: z
      .int()
      .min(1)
      .max(100_000)
      .default(10_000)
      .describe("A batch is written when it has this many events."),
    maxMegabytes: z
      .number()
      .min(0.01)
      .max(64)
      .default(16)
      .describe("A batch is written when it has this many megabytes before compression."),
    maxWaitSeconds: z
      .number()
      .min(0.1)
      .max(86_400)
      .default(300)
      .describe("A batch is written when its oldest event has waited this many seconds."),
  })
  .describe(
    "This destination keeps [an archive of events](../../services/s3-archive/README.md) in an S3 bucket.",
  );
export type S3Archive = z.infer<typeof S3Archive>;

export const S3_ARCHIVE_CONTRACT = destinationContract({
  schema: S3Archive,
  accepts: ANY_FAMILY,
  takesJson: true,
  stagesBriefly: true,
  keepsEveryEvent: true,
});
