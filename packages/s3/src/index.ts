import { Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";
import { S3Client } from "@aws-sdk/client-s3";
import { type S3, SECOND } from "@cartwire/contracts";
import { hasProxy, proxied } from "@cartwire/runtime";

function agents(): { httpAgent: HttpAgent; httpsAgent: HttpsAgent } {
  const options = { keepAlive: true, maxSockets: 50 };
  return {
    httpAgent: proxied(new HttpAgent(options), "http:"),
    httpsAgent: proxied(new HttpsAgent(options), "https:"),
  };
}

export function s3Client({ region, endpoint, accessKeyId, secretAccessKey, timeoutSeconds }: S3): S3Client {
  const timeout = timeoutSeconds * SECOND;
  return new S3Client({
    region,
    endpoint,
    forcePathStyle: endpoint !== undefined,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined,
    requestHandler: {
      connectionTimeout: timeout,
      socketTimeout: timeout,
      ...(hasProxy(process.env) && agents()),
    },
    // Many compatible stores do not know the SDK's trailing checksums, and would store them as content.
    ...(endpoint && { requestChecksumCalculation: "WHEN_REQUIRED" }),
  });
}
