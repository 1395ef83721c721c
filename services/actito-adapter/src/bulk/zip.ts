import { Zip, ZipDeflate } from "fflate";
import type { FilePlan } from "./file-plan.ts";
import { lineOf } from "./loads.ts";

const CHUNK_CHARACTERS = 64 * 1024;

export interface CsvFile {
  plan: FilePlan;
  lines: AsyncIterable<string>;
}

/**
 * Zips a file as its lines come, between the two ends of `wrapping`. The buffer has room for text that does not
 * shrink at all, so nothing is ever copied, and the part that is not written to takes no memory.
 */
export async function zipped(
  name: string,
  { plan, lines }: CsvFile,
  [start, end]: [Buffer, Buffer] = [Buffer.alloc(0), Buffer.alloc(0)],
): Promise<Buffer> {
  let text = lineOf(plan.load.columns);
  const room = Math.ceil(1.1 * (Buffer.byteLength(text) + plan.bytes)) + 4096;
  const buffer = Buffer.allocUnsafeSlow(start.length + room + end.length);
  let length = 0;
  function append(bytes: Uint8Array): void {
    buffer.set(bytes, length);
    length += bytes.length;
  }

  append(start);
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    append(bytes);
  });
  const file = new ZipDeflate(name, { level: 3 });
  zip.add(file);
  for await (const more of lines) {
    text += more;
    if (text.length < CHUNK_CHARACTERS) continue;
    file.push(Buffer.from(text));
    text = "";
  }
  file.push(Buffer.from(text), true);
  zip.end();
  append(end);
  return buffer.subarray(0, length);
}
