import { isRecord } from "../config/shape.ts";
import { OUTSIDE_EVENT } from "../messages/outside.ts";
import { normalEmail } from "./customer-versions.ts";

/** Each has numbers of its own: a shop can have an order, a checkout and a customer that are all number 7. */
export type EntityKind = "order" | "checkout" | "customer";

/** What an order, a customer or a checkout is known by, and whose it is. Its ids count only within its store. */
export interface Identity {
  kind?: EntityKind;
  id?: string;
  /** An order's or a checkout's name, such as #1042. */
  name?: string;
  customerId?: string;
  /** The order that a raw event, such as a refund, belongs to. */
  orderId?: string;
  /** In lower case. */
  emails: string[];
  /** The address in the customer's own record. An order's may be somebody else's. */
  customerEmail?: string;
  createdAt?: string;
  /** When it was changed, or when its consent was given. */
  changedAt?: string;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

function namesOrder(value: unknown): value is { order_id: unknown } {
  return isRecord(value) && "order_id" in value;
}

/** Only its topic tells what a raw event is about. */
export function entityKind(event: string | undefined, topic = ""): EntityKind | undefined {
  const name = !event || event === "raw.received" ? topic : event;
  // Shopify's draft_orders and order_transactions have numbers of their own.
  if (name.includes("/") && !/^(order|checkout|cart|customer)s\//.test(name)) return undefined;
  const found = /order|checkout|cart|customer/i
    .exec(name.startsWith("privacy.") ? "" : name)?.[0]
    .toLowerCase();
  return (found === "cart" ? "checkout" : found) as EntityKind | undefined;
}

/** Takes a canonical entity, or as much of one as a faulty payload has. */
export function identityOf(event: string | undefined, entity: unknown, topic?: string): Identity {
  const fields = isRecord(entity) ? entity : {};
  if (event === "subscription.changed") return subscriberIn(fields);
  if (event === OUTSIDE_EVENT) return outsiderIn(fields);
  const kind = entityKind(event, topic);
  const customer = kind === "customer" ? fields : isRecord(fields.customer) ? fields.customer : {};
  const emails = [fields.email, fields.contact_email, fields.email_address, customer.email].flatMap(
    (one) => normalEmail(textOf(one)) ?? [],
  );
  const consent = [fields.email_marketing_consent, fields.sms_marketing_consent].find(isRecord);
  const optedInAt = consent?.state === "subscribed" ? consent.consent_updated_at : undefined;
  return {
    kind,
    id: textOf(fields.id),
    name: textOf(fields.name),
    customerId: textOf(customer.id) ?? textOf(fields.customer_id),
    orderId: textOf(fields.order_id) ?? textOf(Object.values(fields).find(namesOrder)?.order_id),
    emails: [...new Set(emails)],
    customerEmail: normalEmail(textOf(customer.email)),
    createdAt: textOf(fields.created_at),
    changedAt: textOf(fields.updated_at) ?? textOf(optedInAt),
  };
}

/** A notification about several profiles is nobody's own. */
function subscriberIn({ id, data }: Record<string, unknown>): Identity {
  const [only, other] = [data].flat().filter(isRecord);
  const key = other ? undefined : normalEmail(textOf(only?.businessKey));
  return { id: textOf(id), emails: key ? [key] : [], changedAt: textOf(only?.dataCollectionMoment) };
}

/** `customerId` counts only where the account source is a store's, whose account numbers end in it. */
function outsiderIn({
  sourceAccountNumber,
  data,
  profileData,
  transientData,
}: Record<string, unknown>): Identity {
  const [said = {}, beside = {}] = [profileData ?? data, transientData].map((one) =>
    isRecord(one) ? one : {},
  );
  const listed = [said.Emails].flat().filter(isRecord);
  const emails = [beside.email, said.email, ...listed.map(({ EmailAddress }) => EmailAddress)];
  const isOrder = "financial_status" in said;
  return {
    id: textOf(sourceAccountNumber),
    name: isOrder ? textOf(said.name) : undefined,
    orderId: isOrder ? textOf(said.id) : undefined,
    customerId: /_(\d+)$/.exec(textOf(sourceAccountNumber) ?? "")?.[1],
    emails: [...new Set(emails.flatMap((one) => normalEmail(textOf(one)) ?? []))],
    createdAt: textOf(isOrder ? said.created_at : beside.createdAt),
  };
}

/** As it is compared: `#1042` is `1042`, and case does not count. */
export function searchTerm(text: string): string {
  return text.trim().toLowerCase().replace(/^#/, "");
}

export function searchTerms({ id, name, customerId, orderId, emails }: Identity): string[] {
  return [
    ...new Set([id, name, customerId, orderId, ...emails].flatMap((text) => (text ? searchTerm(text) : []))),
  ];
}
