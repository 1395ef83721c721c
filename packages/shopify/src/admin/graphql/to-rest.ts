import { isRecord } from "@cartwire/contracts";
import type { Payload } from "../api.ts";

// The queries' aliases have named the fields already. What is left is what differs in form.

const digitsByCurrency = new Map<string, number>();

/** GraphQL writes 34.8 where REST and the webhooks write 34.80. No digit that counts is ever dropped. */
function amountOf({ amount, currencyCode }: Payload): string {
  const currency = String(currencyCode);
  if (!digitsByCurrency.has(currency)) {
    const format = /^[A-Z]{3}$/.test(currency)
      ? new Intl.NumberFormat("en", { style: "currency", currency })
      : undefined;
    digitsByCurrency.set(currency, format?.resolvedOptions().maximumFractionDigits ?? 2);
  }
  const [whole = "", decimals = ""] = String(amount).split(".");
  const padded = decimals.replace(/0+$/, "").padEnd(digitsByCurrency.get(currency) ?? 2, "0");
  return padded ? `${whole}.${padded}` : whole;
}

function legacyId(gid: unknown): string | null {
  return typeof gid === "string" ? gid.replace(/^gid:\/\/shopify\/\w+\/|\?.*$/g, "") : null;
}

const FULFILLMENT: Record<string, string> = {
  FULFILLED: "fulfilled",
  PARTIALLY_FULFILLED: "partial",
  RESTOCKED: "restocked",
};

const lower = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);
const record = (value: unknown): Payload | undefined => (isRecord(value) ? value : undefined);

function consent(from: Payload | undefined): Payload | null {
  return from?.state
    ? {
        state: lower(from.state),
        opt_in_level: lower(from.opt_in_level),
        consent_updated_at: from.consent_updated_at,
      }
    : null;
}

/** By GraphQL's name, the REST fields that stand for it. */
const CONVERSIONS: Record<string, (value: unknown) => Payload> = {
  id: (gid) => ({ id: legacyId(gid) }),
  product: (product) => ({ product_id: legacyId(record(product)?.id) }),
  variant: (variant) => ({ variant_id: legacyId(record(variant)?.id) }),
  image: (image) => ({ image_url: record(image)?.url ?? null }),
  tags: (tags) => ({ tags: [tags].flat().join(", ") }),
  discount_codes: (codes) => ({ discount_codes: [codes].flat().map((code) => ({ code })) }),
  state: (state) => ({ state: lower(state) }),
  cancel_reason: (reason) => ({ cancel_reason: lower(reason) }),
  financial_status: (status) => ({ financial_status: lower(status) }),
  fulfillment_status: (status) => ({ fulfillment_status: FULFILLMENT[String(status)] ?? null }),
  // Without a default address a customer has none at all.
  default_address: (address) => ({ default_address: address, ...(address === null && { addresses: [] }) }),
  defaultEmailAddress: (email) => ({
    email: email && record(email)?.emailAddress,
    email_marketing_consent: consent(record(email)),
  }),
  defaultPhoneNumber: (phone) => ({
    phone: phone && record(phone)?.phoneNumber,
    sms_marketing_consent: consent(record(record(phone)?.smsMarketingConsent)),
  }),
};

function convert(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (!isRecord(value)) return value;
  if (isRecord(value.money)) return amountOf(value.money);
  return Array.isArray(value.nodes) ? convert(value.nodes) : toRest(value);
}

export function toRest(node: Payload): Payload {
  const fields = Object.entries(node).filter(([name]) => !name.startsWith("__"));
  return Object.assign(
    {},
    ...fields.map(([name, value]) => CONVERSIONS[name]?.(value) ?? { [name]: convert(value) }),
  );
}

/** GraphQL has a checkout's email and consent only on its customer. */
export function checkoutToRest(node: Payload): Payload {
  const checkout = toRest(node);
  const customer = record(checkout.customer);
  const subscribed = record(customer?.email_marketing_consent)?.state === "subscribed";
  return {
    ...checkout,
    email: customer ? customer.email : null,
    // The consent is withheld together with the email.
    buyer_accepts_marketing: customer && !("email" in customer) ? undefined : subscribed,
    presentment_currency: record(record(node.total_price)?.money)?.currencyCode,
  };
}
