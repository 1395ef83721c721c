import { z } from "zod";
import { httpOptions, line, login, secret, url } from "./fields.ts";

export const S3 = z.strictObject({
  bucket: line("The data is kept in this bucket."),
  region: line("The bucket is in this region.").default("us-east-1"),
  endpoint: url(
    "Give the URL of an S3-compatible server here. The bucket is then addressed by path.",
  ).optional(),
  accessKeyId: login(
    "Cartwire uses the access key with this id. Without it, the AWS SDK looks for credentials in its usual places.",
  ).optional(),
  secretAccessKey: secret("This secret belongs to the id above.").optional(),
  ...httpOptions,
  timeoutSeconds: httpOptions.timeoutSeconds.describe(
    "A transfer fails after this many seconds without progress.",
  ),
});
export type S3 = z.infer<typeof S3>;
