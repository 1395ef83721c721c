import { isRecord, OUTSIDE_EVENT } from "@cartwire/contracts";
import type { Decoder } from "../decoded.ts";
import { parseJson } from "../parse-json.ts";

/** Its destination has checked it before storing it, and is the only one to read more than whose it is. */
export const decodeOutside: Decoder = (_source, body) => {
  const json = parseJson(body, "exact");
  const fields = json.ok && isRecord(json.value) ? json.value : {};
  return { ok: true, event: OUTSIDE_EVENT, entity: { ...fields, id: "" } };
};
