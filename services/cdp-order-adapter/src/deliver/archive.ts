import { createHash, randomUUID } from "node:crypto";
import { ReadableStream } from "node:stream/web";
import { type Archived, ORDER_ARCHIVE } from "@cartwire/contracts/order-file";
import { type Broker, isStreamFull, readStream } from "@cartwire/runtime";

const STREAM = `OBJ_${ORDER_ARCHIVE.name}`;

/** Every build gets a name of its own, so that a second builder cannot touch the bytes of the first. */
export async function archive(
  broker: Broker,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<Archived> {
  const md5 = createHash("md5");
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of content) {
      md5.update(chunk);
      broker.room.count(STREAM, chunk.length);
      yield chunk;
    }
  }
  const objects = await broker.objects(ORDER_ARCHIVE);
  const { name, size } = await objects
    .put({ name: randomUUID() }, ReadableStream.from(hashed()))
    .catch(async (error: unknown) => {
      throw isStreamFull(error) ? await broker.room.explain(STREAM, error) : error;
    });
  return { object: name, bytes: size, md5: md5.digest("hex") };
}

async function chunkSubject(broker: Broker, { object }: Archived): Promise<string | undefined> {
  const info = await (await broker.objects(ORDER_ARCHIVE)).info(object);
  return info && !info.deleted ? `$O.${ORDER_ARCHIVE.name}.C.${info.nuid}` : undefined;
}

export async function isArchived(broker: Broker, file: Archived): Promise<boolean> {
  return (await chunkSubject(broker, file)) !== undefined;
}

/** Reads the chunks itself, because the object store's `get` holds them all in memory for a slow reader. */
export async function* readArchived(broker: Broker, file: Archived): AsyncGenerator<Uint8Array> {
  const subject = await chunkSubject(broker, file);
  if (!subject) throw new Error("the file is no longer in the archive");
  const md5 = createHash("md5");
  for await (const { data } of readStream(broker, STREAM, { subject, batch: 16 })) {
    md5.update(data);
    yield data;
  }
  if (md5.digest("hex") !== file.md5) throw new Error("the archived file does not match its MD5");
}
