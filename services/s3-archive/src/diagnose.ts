import {
  DeleteObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  type S3Client,
  S3ServiceException,
} from "@aws-sdk/client-s3";
import { nameOf } from "@cartwire/contracts";
import type { S3Archive } from "@cartwire/contracts/s3-archive";
import { examine, type Finding } from "@cartwire/runtime";
import { s3Client } from "@cartwire/s3";
import { keyIn } from "./layout.ts";

type Found = string | Omit<Finding, "subject">;

/** A key that may only put objects is enough for the archive. */
function unlessDenied(error: unknown, detail: string): Found {
  if (error instanceof S3ServiceException && error.name === "AccessDenied")
    return { status: "warning", detail };
  throw error;
}

function tryListing(client: S3Client, archive: S3Archive): Promise<Found> {
  return client
    .send(new ListObjectsV2Command({ Bucket: archive.bucket, Prefix: keyIn(archive, ""), MaxKeys: 1 }))
    .then(
      () => "the key can list the bucket",
      (error: unknown) =>
        unlessDenied(error, "the key cannot list the bucket; --write tries what the archive needs"),
    );
}

async function tryWriting(client: S3Client, archive: S3Archive): Promise<Found> {
  // Query engines pass over a name that starts with an underscore.
  const trial = { Bucket: archive.bucket, Key: keyIn(archive, "_cartwire-trial") };
  await client.send(new PutObjectCommand({ ...trial, Body: Buffer.alloc(0) }));
  return client.send(new DeleteObjectCommand(trial)).then(
    () => "the key can write to the bucket",
    (error: unknown) =>
      unlessDenied(error, `the key can write, but not delete, so the empty ${trial.Key} stays`),
  );
}

export function diagnose(archive: S3Archive, write: boolean): Promise<Finding> {
  const client = s3Client(archive);
  return examine(`${nameOf(archive)}: bucket`, "Check bucket, region, endpoint and the key.", () =>
    (write ? tryWriting : tryListing)(client, archive).finally(() => client.destroy()),
  );
}
