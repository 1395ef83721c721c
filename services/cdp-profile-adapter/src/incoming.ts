import {
  decodeFrame,
  decodeJson,
  describeIssues,
  isRecord,
  OUTSIDE_EVENT,
  type Routed,
  RoutedEnvelope,
  type Tracking,
  withRealStore,
} from "@cartwire/contracts";
import { ProfileMessage, ValidatedProfile } from "@cartwire/contracts/profiles";
import { asOneJsonValue } from "@cartwire/runtime";

import { isFields } from "./mapping/merge.ts";

const MAX_DEPTH = 32;

/** A store's customer, or an outside publisher's profile. That has an envelope once it has been through the inbox. */
export type Incoming =
  Routed<ValidatedProfile> | { head: Tracking; published: ProfileMessage; envelope?: RoutedEnvelope };

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

function readPublished(json: unknown): ProfileMessage {
  const given = isRecord(json) ? json : {};
  const isNumber =
    typeof given.sourceAccountNumber === "number" ||
    (isRecord(given.sourceAccountNumber) && !isFields(given.sourceAccountNumber));
  const parsed = ProfileMessage.safeParse(
    isNumber ? { ...given, sourceAccountNumber: String(given.sourceAccountNumber) } : json,
  );
  if (!parsed.success) throw new Error(describeIssues(parsed.error));
  if (isTooDeep(parsed.data.profileData))
    throw new Error(`profileData: is nested deeper than ${MAX_DEPTH} levels`);
  return parsed.data;
}

export function readIncoming(data: Uint8Array, id: string): Incoming {
  const json = asOneJsonValue(data, "kept");
  if (json !== undefined) return { head: { eventId: id, correlationId: id }, published: readPublished(json) };
  const { head, body } = decodeFrame(RoutedEnvelope, data);
  if (head.event !== OUTSIDE_EVENT) return { head, entity: decodeJson(ValidatedProfile, body) };
  return {
    head: withRealStore(head),
    envelope: head,
    published: readPublished(asOneJsonValue(body, "kept")),
  };
}
