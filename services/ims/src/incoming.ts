import {
  Customer,
  decodeFrame,
  decodeJson,
  describeIssues,
  familyOf,
  Order,
  type Routed,
  RoutedEnvelope,
  type Store,
  sourceAccountNumber,
  type Tracking,
} from "@cartwire/contracts";
import { InstantMessage } from "@cartwire/contracts/journeys";
import { packPayload } from "@cartwire/mapping";
import { parse, stringify } from "lossless-json";
import { z } from "zod";

export interface Incoming {
  head: Tracking & Partial<Pick<RoutedEnvelope, "origin" | "triggeredAt" | "force" | "payload">>;
  traceId?: string;
  /** An outside publisher's message, as it came. */
  outside?: Uint8Array;
  /** A routed event becomes an instant message once its store is known. */
  content: InstantMessage | ((store: Store) => InstantMessage);
}

/** Undefined for one of our own frames, which is two JSON values. Numbers are read as text, so ids stay exact. */
function asOneJsonValue(data: Uint8Array): unknown {
  try {
    return parse(new TextDecoder().decode(data), null, String);
  } catch {
    return undefined;
  }
}

export function readIncoming(data: Uint8Array, id: string): Incoming {
  const outside = asOneJsonValue(data);
  if (outside !== undefined) {
    const parsed = InstantMessage.safeParse(outside);
    if (!parsed.success) throw new Error(describeIssues(parsed.error));
    const { correlationId, traceId } = parsed.data;
    return {
      head: { eventId: id, correlationId: correlationId || id },
      traceId: traceId || undefined,
      content: parsed.data,
      outside: data,
    };
  }

  const { head, body } = decodeFrame(RoutedEnvelope, data);
  const traceId = head.traceparent?.split("-")[1];
  if (familyOf(head.event) === "order") return { head, traceId, content: fromOrder(decodeJson(Order, body)) };
  const entity = decodeJson(z.union([InstantMessage, Customer]), body);
  return { head, traceId, content: "accountSource" in entity ? entity : fromCustomer({ head, entity }) };
}

export function fromOrder(order: Order): (store: Store) => InstantMessage {
  const customerId = order.customer?.id;
  return (store) => ({
    accountSource: store.txnSourceCode,
    sourceAccountNumber: sourceAccountNumber(store, customerId || "guest"),
    data: order,
    transientData: {
      email: order.email || order.contact_email || order.customer?.email,
      customerAccountSource: store.customerAccountSource,
      brandOrgCode: store.brandOrgCode,
      guest: !customerId,
    },
  });
}

export function fromCustomer({ head, entity: customer }: Routed<Customer>): (store: Store) => InstantMessage {
  return (store) => ({
    accountSource: store.customerAccountSource,
    sourceAccountNumber: sourceAccountNumber(store, customer.id),
    operation: head.event === "customer.created" ? "CREATE" : "UPDATE",
    data: { FirstName: customer.first_name, LastName: customer.last_name, LanguageCode: store.languageCode },
    transientData: {
      email: customer.email,
      brandOrgCode: store.brandOrgCode,
      createdAt: customer.created_at,
    },
  });
}

/** What a mapping reads of it: `data` as if it were a shop's payload, and the message's own keys beside that. */
export function outsidersPayload(message: Uint8Array): string {
  const whole = parse(new TextDecoder().decode(message)) as { data: object };
  return packPayload(stringify({ ...whole.data, ...whole }) ?? "");
}
