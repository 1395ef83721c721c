import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import iconv from "iconv-lite";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "it may not be read by this user",
};

/** Throws an error whose message is the cause alone. */
export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const bytes = await buffer(createReadStream(path, { end: maxBytes })).catch(
    (error: NodeJS.ErrnoException) => {
      throw new Error(CAUSES[error.code ?? ""] ?? error.message);
    },
  );
  if (bytes.length > maxBytes) throw new Error(`it is larger than ${maxBytes / 1024} KiB`);
  return bytes;
}

export interface Text {
  text: string;
  /** Nothing in the file names its encoding, and it is not UTF-8. */
  guessed: boolean;
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe0000|..000000)/.test(start)) return "utf-32le";
  if (/^0000/.test(start)) return "utf-32be";
  if (/^(fffe|..00)/.test(start)) return "utf-16le";
  if (/^(feff|00)/.test(start)) return "utf-16be";
  return Buffer.from(bytes.toString()).equals(bytes) ? "utf-8" : "windows-1252";
}

/** Western text has neither long runs of accented letters nor what reads as UTF-8 between them. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x81\x8d\x8f\x90\x9d]/;

/** For a file that is not UTF-8: the first line that speaks against Windows-1252 too, or 0. */
export function firstForeignLine(bytes: Buffer): number {
  return (
    1 +
    bytes
      .toString("latin1")
      .split("\n")
      .findIndex((line) => NOT_WESTERN.test(line))
  );
}

/** Text as any editor may have saved it, without its byte-order mark and with LF line ends. Undefined if binary. */
export function decodeText(bytes: Buffer): Text | undefined {
  const encoding = encodingOf(bytes);
  const text = iconv
    .decode(bytes, encoding)
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
  return /[^\P{Cc}\t\n]/u.test(text) ? undefined : { text, guessed: encoding === "windows-1252" };
}
