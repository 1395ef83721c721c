import { isSafeNumber, LosslessNumber, parse } from "lossless-json";

/** `kept` can be sent back as it came, however long; `text` suits ids and amounts that are read. */
export type Numbers = "kept" | "text";

function keptNumber(digits: string): number | LosslessNumber {
  return isSafeNumber(digits) ? Number(digits) : new LosslessNumber(digits);
}

/** Undefined for anything else, such as one of our own frames, which is two JSON values. */
export function asOneJsonValue(bytes: Uint8Array, numbers: Numbers): unknown {
  try {
    return parse(new TextDecoder().decode(bytes), null, numbers === "text" ? String : keptNumber);
  } catch {
    return undefined;
  }
}
