import {
  Customer,
  decodeFrame,
  decodeJson,
  describeIssues,
  familyOf,
  Order,
  OUTSIDE_EVENT,
  type Routed,
  RoutedEnvelope,
  type Store,
  sourceAccountNumber,
  type Tracking,
  withRealStore,
} from "@cartwire/contracts";
import { InstantMessage } from "@cartwire/contracts/journeys";
import { packPayload } from "@cartwire/mapping";
import { asOneJsonValue, type Outsider } from "@cartwire/runtime";
import { parse, stringify } from "lossless-json";
import { z } from "zod";

export interface Incoming {
  head: Tracking & Partial<Pick<RoutedEnvelope, "origin" | "triggeredAt" | "force" | "payload" | "shadow">>;
  traceId?: string;
  /** An outside publisher's message, as it came. */
  outside?: Uint8Array;
  /** Set while that has not been through the inbox. */
  outsider?: Outsider;
  /** A routed event becomes an instant message once its store is known. */
  content: InstantMessage | ((store: Store) => InstantMessage);
}

/** Numbers are read as text, so that ids stay exact. */
function fromOutside(
  data: Uint8Array,
  json: unknown,
): Pick<Incoming, "traceId" | "outside"> & { content: InstantMessage } {
  const parsed = InstantMessage.safeParse(json);
  if (!parsed.success) throw new Error(describeIssues(parsed.error));
  return { traceId: parsed.data.traceId || undefined, content: parsed.data, outside: data };
}

export function readIncoming(data: Uint8Array, id: string): Incoming {
  const json = asOneJsonValue(data, "text");
  if (json !== undefined) {
    const message = fromOutside(data, json);
    const outsider = { ...message.content, topic: "instant-message" };
    return { ...message, outsider, head: { eventId: id, correlationId: id } };
  }

  const { head, body } = decodeFrame(RoutedEnvelope, data);
  if (head.event === OUTSIDE_EVENT)
    return { ...fromOutside(body, asOneJsonValue(body, "text")), head: withRealStore(head) };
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
