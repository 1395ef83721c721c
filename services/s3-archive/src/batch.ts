import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { PutObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import { decodeFrame, isoTime, MEBIBYTE, RoutedEnvelope, stagedOrdersStream } from "@cartwire/contracts";
import type { S3Archive } from "@cartwire/contracts/s3-archive";
import { type Context, readStream, type Stored } from "@cartwire/runtime";
import pMap from "p-map";
import { lineOf, objectKey } from "./layout.ts";
import { OPEN_BATCHES, type OpenBatch, PLACES, placeKey } from "./records.ts";

// Each event is in one object because of two records. The batch's name and end are saved before anything is
// written, so whoever repeats it writes the same objects again. And each event is given to one batch for good.

interface Entry {
  head: RoutedEnvelope;
  line: string;
  /** Undefined if it is not this batch's to write. */
  key: string | undefined;
  isRepeat: boolean;
}

/** Fixes where the next batch ends. Undefined if nothing waits, or another process was first. */
export async function openBatch(
  { broker, clock }: Context,
  archive: S3Archive,
): Promise<Stored<OpenBatch> | undefined> {
  let [throughSeq, events, bytes] = [0, 0, 0];
  for await (const { seq, data } of readStream(broker, stagedOrdersStream(archive.id).name, { batch: 64 })) {
    [throughSeq, events, bytes] = [seq, events + 1, bytes + data.length];
    if (events >= archive.maxEvents || bytes >= archive.maxMegabytes * MEBIBYTE) break;
  }
  if (events === 0) return undefined;
  // A sequence number would come again after a restore, and its objects would replace others.
  const value = {
    id: `${isoTime(clock.now()).slice(0, 19).replace(/[-:]/g, "")}Z-${randomUUID()}`,
    throughSeq,
  };
  const revision = await (await broker.bucket(OPEN_BATCHES)).swap(archive.id, value, 0);
  return revision === undefined ? undefined : { value, revision };
}

async function entriesOf(
  { broker }: Context,
  archive: S3Archive,
  { id, throughSeq }: OpenBatch,
): Promise<Entry[]> {
  const places = await broker.bucket(PLACES);
  return pMap(
    readStream(broker, stagedOrdersStream(archive.id).name, { throughSeq, batch: 64 }),
    async ({ seq, data }): Promise<Entry> => {
      const { head, body } = decodeFrame(RoutedEnvelope, data);
      const place = await places.update(placeKey(head), (known) => known ?? { batch: id, seq });
      const key = place.batch === id && place.seq === seq ? objectKey(archive, head, id) : undefined;
      return { head, line: lineOf(head, body.toString()), key, isRepeat: place.seq !== seq };
    },
    { concurrency: 32 },
  );
}

/** Any of its steps may be the last before a crash. */
export async function writeBatch(
  context: Context,
  archive: S3Archive,
  client: S3Client,
  { value: batch, revision }: Stored<OpenBatch>,
  abortSignal: AbortSignal,
): Promise<void> {
  const { broker, trail } = context;
  const batches = await broker.bucket(OPEN_BATCHES);
  const entries = await entriesOf(context, archive, batch);
  // If another process has finished it meanwhile, what was read may be only a part.
  if ((await batches.get(archive.id))?.revision !== revision) return;

  const objects = new Map<string, Entry[]>();
  for (const entry of entries)
    if (entry.key) (objects.get(entry.key) ?? objects.set(entry.key, []).get(entry.key))?.push(entry);
  const queue = archive.id;
  for (const [Key, own] of objects) {
    const Body = await promisify(gzip)(own.map(({ line }) => line).join(""));
    const put = new PutObjectCommand({ Bucket: archive.bucket, Key, Body, ContentType: "application/gzip" });
    await client.send(put, { abortSignal });
    await Promise.all(
      own.map(({ head }) => trail.record(head, { queue, outcome: "done", reason: "archived", detail: Key })),
    );
  }
  const repeats = entries.filter(({ isRepeat }) => isRepeat);
  await Promise.all(
    repeats.map(({ head }) => trail.record(head, { queue, outcome: "skip", reason: "already-archived" })),
  );

  // In this order, what a crash leaves staged goes into the next batch, which finds that it has its place.
  await batches.delete(archive.id, revision);
  await broker.manager.streams.purge(stagedOrdersStream(archive.id).name, { seq: batch.throughSeq + 1 });
}
