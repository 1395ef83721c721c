import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "./input-error.ts";

const MAX_HELD_BYTES = 64 * 1024;
const NON_ASCII_RUN = /[\x80-\xff]+/g;

/** Western text has no long runs of accented letters, nothing that reads as UTF-8, and none of the unused bytes. */
const NOT_WESTERN =
  /[\xa1-\xff]{4}|([\x80-\xff])(?!\1)[\x80-\xff]{5}|[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]/;

/**
 * How the accents of Mac Roman, DOS and Central European code pages look in Windows-1252: a capital or a sign where a
 * word has a small letter. Each match starts at the byte beyond ASCII, and looks at most two back and one ahead.
 */
const OTHER_ACCENTS =
  /[\x82-\x84\x88\x8a\x8c\x8e\x98\x9f](?<=[A-Za-z][a-z].)|[\x82-\x84\x86-\x89\x98](?<=[A-Za-z].)[a-z]|\x9f[a-z]|[\xa1\xa2\xa4\xb3\xb9\xbe\xbf](?<=[A-Za-z][a-z].)[a-z]/g;

/** By the first bytes, in hex. UTF-16 and UTF-32 give themselves away by a mark, or by the zeros beside ASCII. */
const MARKS: [RegExp, string][] = [
  [/^efbbbf/, "utf-8"],
  [/^(fffe0000|..000000)/, "utf-32le"],
  [/^0000/, "utf-32be"],
  [/^(fffe|..00)/, "utf-16le"],
  [/^(feff|00)/, "utf-16be"],
];

const NOT_TEXT: [RegExp, string][] = [
  [/^504b0304/, "a zip file or an .xlsx workbook"],
  [/^d0cf11e0/, "an old .xls workbook"],
  [/^1f8b/, "compressed with gzip"],
];

export function knownEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(base64|hex)$/i.test(name);
}

/** Windows-1252 is the one encoding that a file cannot prove, so whoever reads a file as that says so. */
export function encodingNote(file: string, encoding: string, given?: string): string | undefined {
  if (given || encoding !== "windows-1252") return undefined;
  return `${file} is not UTF-8, and was read as Windows-1252. If that is wrong, save it as UTF-8.`;
}

/**
 * Turns a file's bytes into UTF-8, chunk by chunk. Without a mark or a given encoding, the first bytes beyond
 * ASCII decide between UTF-8 and Windows-1252, and the rest of the file is held to that.
 */
export class Decoder {
  /** Undefined while there has been only ASCII. */
  encoding: string | undefined;
  /** Set where the text stops making sense. What was given until then is good. */
  problem: string | undefined;
  private held: Buffer = Buffer.alloc(0);
  /** The first half of a surrogate pair, with which a chunk has ended. */
  private halfPair = "";
  /** The last two bytes that were checked. */
  private before = "";
  private started = false;
  private converter: ReturnType<typeof iconv.getDecoder> | undefined;

  constructor(private readonly given?: string) {}

  /** Without a chunk, the file has ended. */
  write(chunk?: Buffer): Buffer {
    let bytes = this.held.length > 0 && chunk ? Buffer.concat([this.held, chunk]) : (chunk ?? this.held);
    if (!this.started) {
      this.held = bytes;
      if (chunk && bytes.length < 4) return bytes.subarray(0, 0);
      bytes = this.start(bytes);
    }
    const end = this.converter || !chunk ? bytes.length : safeEnd(bytes);
    this.held = Buffer.from(bytes.subarray(end));
    return this.converter
      ? this.convert(this.converter.write(bytes) + (chunk ? "" : (this.converter.end() ?? "")), !chunk)
      : this.check(bytes.subarray(0, end));
  }

  private start(bytes: Buffer): Buffer {
    this.started = true;
    const head = bytes.subarray(0, 4).toString("hex");
    const [, format] = NOT_TEXT.find(([mark]) => mark.test(head)) ?? [];
    if (format) throw new InputError(`it is not a text file, but ${format}`);

    const [, marked] = MARKS.find(([mark]) => mark.test(head)) ?? [];
    this.encoding = marked === "utf-8" ? marked : (this.given?.replace(/^utf-?8$/i, "utf-8") ?? marked);
    if (this.encoding && this.encoding !== "utf-8")
      this.converter = iconv.getDecoder(this.encoding as iconv.Encoding);
    return marked === "utf-8" ? bytes.subarray(3) : bytes;
  }

  private convert(decoded: string, isLast: boolean): Buffer {
    const all = this.halfPair + decoded;
    this.halfPair = !isLast && /[\ud800-\udbff]/.test(all.slice(-1)) ? all.slice(-1) : "";
    const text = all.slice(0, all.length - this.halfPair.length);
    const bad = text.search(this.encoding?.match(/^utf/i) ? /\p{Surrogate}/u : /\uFFFD/);
    if (bad !== -1) this.problem = `this is not valid ${this.encoding}`;
    return Buffer.from(bad === -1 ? text : text.slice(0, bad));
  }

  private check(bytes: Buffer): Buffer {
    const { before } = this;
    this.before = (before + bytes.subarray(-2).toString("latin1")).slice(-2);
    if (isAscii(bytes) || (this.encoding === "utf-8" && isUtf8(bytes))) return bytes;
    const text = bytes.toString("latin1");
    const runs = text.matchAll(NON_ASCII_RUN);
    const isValid = (run: string): boolean => isUtf8(Buffer.from(run, "latin1"));
    this.encoding ??= isValid(/[\x80-\xff]+/.exec(text)?.[0] ?? "") ? "utf-8" : "windows-1252";

    if (this.encoding === "utf-8") {
      const bad = isUtf8(bytes) ? undefined : [...runs].find(([run]) => !isValid(run));
      if (bad) this.problem = "this is not UTF-8, as the text before it is";
      return bytes.subarray(0, bad?.index);
    }
    OTHER_ACCENTS.lastIndex = before.length;
    const end = Math.min(
      NOT_WESTERN.exec(text)?.index ?? text.length,
      (OTHER_ACCENTS.exec(before + text)?.index ?? Number.POSITIVE_INFINITY) - before.length,
    );
    if (end < text.length) this.problem = "this is neither UTF-8 nor Windows-1252";
    return Buffer.from(iconv.decode(bytes.subarray(0, end), "windows-1252"));
  }
}

/** A run of bytes beyond ASCII is judged whole, so one at the end waits for the next chunk. */
function safeEnd(bytes: Buffer): number {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] as number) >= 0x80) end -= 1;
  if (bytes.length - end <= MAX_HELD_BYTES) return end;
  return Math.max(
    bytes.length - 4,
    bytes.findLastIndex((byte) => byte >= 0xc0),
  );
}

/** A whole small file as text, with its line ends as they are. */
export function decodeText(bytes: Buffer, given?: string): { text: string; encoding: string } {
  const decoder = new Decoder(given);
  const start = decoder.write(bytes);
  const text = Buffer.concat(decoder.problem ? [start] : [start, decoder.write()]).toString();
  if (decoder.problem) throw new InputError(decoder.problem, text.split(/\r\n?|\n/).length);
  return { text, encoding: decoder.encoding ?? "utf-8" };
}
