import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decodeText, encodingNote, InputError } from "@cartwire/tables";
import { note } from "./output.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "it may not be read by this user",
};

export function describeFileError(error: NodeJS.ErrnoException): string {
  return CAUSES[error.code ?? ""] ?? error.message;
}

/** Throws an `InputError`. */
export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const bytes = await buffer(createReadStream(path, { end: maxBytes })).catch(
    (error: NodeJS.ErrnoException) => {
      throw new InputError(describeFileError(error));
    },
  );
  if (bytes.length > maxBytes) throw new InputError(`it is larger than ${maxBytes / 1024} KiB`);
  return bytes;
}

/** Text as any editor may have saved it, with LF line ends. Given its `file`, it names a guessed encoding. Throws an `InputError`. */
export function plainText(bytes: Buffer, file?: string): { text: string; encoding: string } {
  const { text, encoding } = decodeText(bytes);
  // The controls from U+007F on are left to the reader: JSON takes them, and shops' texts do hold them.
  if (/[^\P{Cc}\t\r\n\x7f-\x9f]/u.test(text)) throw new InputError("it is not a text file");
  const guess = file && encodingNote(file, encoding);
  if (guess) note(guess);
  return { text: text.replace(/\r+\n|\r/g, "\n"), encoding };
}
