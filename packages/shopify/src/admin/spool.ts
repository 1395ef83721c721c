import { createHash, randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MEBIBYTE } from "@cartwire/contracts";

const FLUSH_BYTES = 32 * 1024;
const MAX_LINE_BYTES = 8 * MEBIBYTE;
const NEWLINE = Buffer.from("\n");

/** Splits on bytes: JSON text may hold U+2028, which `readline` takes for a line's end. Blank lines are passed over. */
export async function* splitLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf(NEWLINE); end !== -1; end = rest.indexOf(NEWLINE)) {
      if (end > 1) yield rest.subarray(0, end);
      rest = rest.subarray(end + 1);
    }
    if (rest.length > MAX_LINE_BYTES)
      throw new Error(`a line is longer than ${MAX_LINE_BYTES / MEBIBYTE} MiB`);
  }
  if (rest.length > 1) yield rest;
}

interface Part {
  file: FileHandle;
  pending: Buffer[];
  pendingBytes: number;
}

/** Lines sorted into temporary files by a key. The files have no names, so not even a crash leaves them behind. */
export class Spool {
  private constructor(private readonly files: Part[]) {}

  static async open(parts: number): Promise<Spool> {
    const files: Part[] = [];
    while (files.length < parts) {
      const path = join(tmpdir(), `cartwire-${randomUUID()}`);
      files.push({ file: await open(path, "wx+", 0o600), pending: [], pendingBytes: 0 });
      await unlink(path);
    }
    return new Spool(files);
  }

  get parts(): number {
    return this.files.length;
  }

  async add(key: string, line: Buffer): Promise<void> {
    const part = this.files[createHash("sha256").update(key).digest().readUInt32BE() % this.parts] as Part;
    // A copy, so that the line does not hold on to the whole chunk that it came in.
    part.pending.push(Buffer.concat([line, NEWLINE]));
    part.pendingBytes += line.length;
    if (part.pendingBytes >= FLUSH_BYTES) await flush(part);
  }

  async *read(index: number): AsyncGenerator<Buffer> {
    const part = this.files[index] as Part;
    await flush(part);
    yield* splitLines(part.file.createReadStream({ start: 0 }));
  }

  async close(): Promise<void> {
    await Promise.all(this.files.map(({ file }) => file.close()));
  }
}

async function flush(part: Part): Promise<void> {
  part.pendingBytes = 0;
  await part.file.appendFile(Buffer.concat(part.pending.splice(0)));
}
