import { parse } from "lossless-json";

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

const utf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * With `exact`, every number comes back as the text that was sent, so that an 18-digit id or a price keeps
 * each digit. `rounded` is several times faster, and only fit for checking a payload's shape.
 */
export function parseJson(bytes: Uint8Array, numbers: "exact" | "rounded"): Parsed {
  if (nestsTooDeeply(bytes))
    return { ok: false, detail: `the body nests deeper than ${MAX_JSON_DEPTH} levels` };
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    return { ok: false, detail: "the body is not UTF-8" };
  }
  try {
    if (numbers === "rounded") return { ok: true, value: JSON.parse(text) };
    const value = parse(text, null, {
      parseNumber: (digits) => digits,
      onDuplicateKey: ({ newValue }) => newValue,
    });
    return { ok: true, value };
  } catch (error) {
    // Only the position: the parser's message quotes the payload.
    const position = /at position \d+/.exec((error as Error).message)?.[0];
    return { ok: false, detail: `the body is not valid JSON${position ? ` ${position}` : ""}` };
  }
}
