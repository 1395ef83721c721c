import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decodeText, InputError } from "@cartwire/tables";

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

/** Text as any editor may have saved it, with LF line ends. Throws an `InputError`. */
export function plainText(bytes: Buffer): { text: string; encoding: string } {
  const { text, encoding } = decodeText(bytes);
  if (/[^\P{Cc}\t\r\n]/u.test(text)) throw new InputError("it is not a text file");
  return { text: text.replace(/\r+\n|\r/g, "\n"), encoding };
}
