import { ADDRESS, type Payload } from "./orders.ts";

/** As today's webhooks have it: no consent, and an empty `addresses` beside the default one. */
export function sampleCustomer(id: number, changes: Payload = {}): Payload {
  return {
    id,
    created_at: "2026-03-02T10:00:00+01:00",
    updated_at: "2026-03-02T10:00:00+01:00",
    first_name: "Sample",
    last_name: "Buyer",
    email: "buyer@example.com",
    phone: null,
    state: "enabled",
    verified_email: true,
    addresses: [],
    default_address: { id: id * 10, ...ADDRESS, default: true },
    ...changes,
  };
}

export function emailConsent(id: number, state: string | null, at: string | null): Payload {
  const email_marketing_consent = { state, opt_in_level: "single_opt_in", consent_updated_at: at };
  return { customer_id: id, email_address: "buyer@example.com", email_marketing_consent };
}
