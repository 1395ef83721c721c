import { isRecord } from "../config/shape.ts";
import type { EventName } from "../messages/events.ts";

/** What an order, a customer or a checkout is known by, and whose it is. */
export interface Identity {
  id?: string;
  /** An order's or a checkout's name, such as #1042. */
  name?: string;
  customerId?: string;
  /** In lower case. */
  emails: string[];
  createdAt?: string;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

/** Takes a canonical entity, or as much of one as a faulty payload has. */
export function identityOf(event: EventName | undefined, entity: unknown): Identity {
  const fields = isRecord(entity) ? entity : {};
  const customer = event?.startsWith("customer.") ? fields : isRecord(fields.customer) ? fields.customer : {};
  const emails = [fields.email, fields.contact_email, fields.email_address, customer.email].flatMap(
    (one) => textOf(one)?.trim().toLowerCase() ?? [],
  );
  return {
    id: textOf(fields.id),
    name: textOf(fields.name),
    customerId: textOf(customer.id) ?? textOf(fields.customer_id),
    emails: [...new Set(emails)],
    createdAt: textOf(fields.created_at),
  };
}

/** As it is compared: `#1042` is `1042`, and case does not count. */
export function searchTerm(text: string): string {
  return text.trim().toLowerCase().replace(/^#/, "");
}

export function searchTerms({ id, name, customerId, emails }: Identity): string[] {
  return [...new Set([id, name, customerId, ...emails].flatMap((text) => (text ? searchTerm(text) : [])))];
}
