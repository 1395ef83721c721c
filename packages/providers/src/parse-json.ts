import { parse } from "lossless-json";
import { quoteNumbers } from "./quote-numbers.ts";

export const MAX_JSON_DEPTH = 64;

export type Parsed = { ok: true; value: unknown } | { ok: false; detail: string };

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function nestsTooDeeply(bytes: Uint8Array): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte === QUOTE) inString = !inString;
    else if (inString) index += Number(byte === BACKSLASH);
    else if (byte === 0x5d || byte === 0x7d) depth -= 1;
    else if ((byte === 0x5b || byte === 0x7b) && ++depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

function isDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (levels === 0) return true;
  for (const key in value) if (isDeeper((value as Record<string, unknown>)[key], levels - 1)) return true;
  return false;
}

/** Up to this size it is quicker to parse first, and measure the depth of the result. */
const QUICK_BYTES = 64 * 1024;
const TOO_DEEP: Parsed = { ok: false, detail: `the body nests deeper than ${MAX_JSON_DEPTH} levels` };

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Only the position in the text as it was sent: the parser's message quotes the payload. */
function placeOfFault(text: string): string {
  try {
    parse(text, null, { onDuplicateKey: () => undefined });
    return "";
  } catch (error) {
    return / at position \d+/.exec((error as Error).message)?.[0] ?? "";
  }
}

/**
 * With `exact`, every number comes back as the text that was sent, so that an 18-digit id or a price keeps
 * each digit. `rounded` is faster, and only fit for checking a payload's shape.
 */
export function parseJson(bytes: Uint8Array, numbers: "exact" | "rounded"): Parsed {
  const isQuick = bytes.length <= QUICK_BYTES;
  if (!isQuick && nestsTooDeeply(bytes)) return TOO_DEEP;
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    return { ok: false, detail: "the body is not UTF-8" };
  }
  try {
    const value = JSON.parse(numbers === "exact" ? quoteNumbers(text) : text);
    return isQuick && isDeeper(value, MAX_JSON_DEPTH) ? TOO_DEEP : { ok: true, value };
  } catch {
    return nestsTooDeeply(bytes)
      ? TOO_DEEP
      : { ok: false, detail: `the body is not valid JSON${placeOfFault(text)}` };
  }
}
