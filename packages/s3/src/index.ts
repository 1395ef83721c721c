import { S3Client } from "@aws-sdk/client-s3";
import { type S3, SECOND } from "@cartwire/contracts";

export function s3Client({ region, endpoint, accessKeyId, secretAccessKey, timeoutSeconds }: S3): S3Client {
  const timeout = timeoutSeconds * SECOND;
  return new S3Client({
    region,
    endpoint,
    forcePathStyle: endpoint !== undefined,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined,
    requestHandler: { connectionTimeout: timeout, socketTimeout: timeout },
    // Many compatible stores do not know the SDK's trailing checksums, and would store them as content.
    ...(endpoint && { requestChecksumCalculation: "WHEN_REQUIRED" }),
  });
}
