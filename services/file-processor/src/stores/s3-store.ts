import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { GetObjectCommand, NoSuchKey } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import type { S3 } from "@cartwire/contracts";
import { s3Client } from "@cartwire/s3";
import { InputError } from "@cartwire/tables";
import { outputPath } from "../plan.ts";
import type { FileStore } from "./file-store.ts";

export function s3Store(settings: S3): FileStore {
  const [client, Bucket, timeout] = [s3Client(settings), settings.bucket, settings.timeoutSeconds * 1000];

  return {
    async read(Key) {
      const { Body } = await client.send(new GetObjectCommand({ Bucket, Key })).catch((error: unknown) => {
        throw error instanceof NoSuchKey ? new InputError("there is no such file") : error;
      });
      return watched(Body as Readable, timeout);
    },

    async publish(path, parts) {
      for (const { folder, staged } of parts) {
        const params = {
          Bucket,
          Key: outputPath(path, folder),
          Body: createReadStream(staged),
          ContentType: "text/csv; charset=utf-8",
        };
        await new Upload({ client, params, queueSize: 2 }).done();
      }
    },
  };
}

/** The SDK arms a long timeout only after a delay, and not at all if the reply's headers come first. */
async function* watched(body: Readable, timeoutMs: number): AsyncGenerator<Buffer> {
  const timer = setTimeout(() => body.destroy(new Error("the download stood still")), timeoutMs);
  try {
    for await (const chunk of body) {
      yield chunk;
      timer.refresh();
    }
  } finally {
    clearTimeout(timer);
  }
}
