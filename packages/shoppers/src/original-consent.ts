import { type Checkout, type Customer, isRecord } from "@cartwire/contracts";
import { parse, stringify } from "lossless-json";

type Stated = Partial<Customer & Pick<Checkout, "buyer_accepts_marketing">>;

const FIELDS = ["email_marketing_consent", "sms_marketing_consent", "buyer_accepts_marketing"] as const;

/**
 * A shop's payload keeps its bytes, unless the consent that it `stated` has been overtaken by the `current` one.
 * `within` names the key that holds the payload, if it is wrapped.
 */
export function withConsentOf(json: string, stated: Stated, current: Stated, within?: string): string {
  const overtaken = FIELDS.filter((field) => current[field] !== stated[field]);
  if (overtaken.length === 0) return json;
  const whole = parse(json, null, { onDuplicateKey: ({ newValue }) => newValue });
  const payload = within && isRecord(whole) ? whole[within] : whole;
  if (!isRecord(payload)) return json;
  for (const field of overtaken) payload[field] = current[field];
  // Older API versions state it twice.
  if (overtaken.includes("email_marketing_consent") && "accepts_marketing" in payload)
    payload.accepts_marketing = current.email_marketing_consent?.state === "subscribed";
  return stringify(whole) ?? json;
}
