import { z } from "zod";
import { httpOptions, line, secret, url } from "./fields.ts";

export const S3 = z.strictObject({
  bucket: line("The bucket."),
  region: line("Its region.").default("us-east-1"),
  endpoint: url("For an S3-compatible store, which is then addressed by path.").optional(),
  accessKeyId: line("Without it, the AWS SDK looks for credentials in its usual places.").optional(),
  secretAccessKey: secret("Its secret.").optional(),
  ...httpOptions,
  timeoutSeconds: httpOptions.timeoutSeconds.describe("How long a transfer may stand still."),
});
export type S3 = z.infer<typeof S3>;
