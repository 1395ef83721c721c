import { describeIssues } from "@cartwire/contracts";
import { SubscriptionChanges } from "@cartwire/contracts/actito";
import type { Decoder } from "../decoded.ts";
import { parseJson } from "../parse-json.ts";

/** Actito is a destination that reports its changes of subscription. */
export const decodeActito: Decoder = (_, body) => {
  const json = parseJson(body, "exact");
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };
  const parsed = SubscriptionChanges.safeParse(json.value);
  if (parsed.success) return { ok: true, event: "subscription.changed", entity: parsed.data };
  return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error) };
};
