import type { Individual } from "@cartwire/cdp";
import {
  describeIssues,
  type Envelope,
  entityVersion,
  hasEnded,
  Order,
  placedAt,
  toSeconds,
  values,
} from "@cartwire/contracts";
import type { InstantMessage, InstantMessageRule, Journey } from "@cartwire/contracts/journeys";
import { fail, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";

/** A version of a customer or an order, in the terms of its journey. */
export interface Subject {
  /** Tells it from its store's others. */
  id: string;
  at?: string | null;
  version?: string;
  /** Why it starts no journey, if it does not. It may still complete or correct one that waits. */
  refusal?: Outcome;
  corrects: boolean;
  ended?: boolean;
  fields: Journey["data"];
  rowset?: Journey["rowset"];
}

const { text } = values;
const ProfileData = z.object({ FirstName: text, LastName: text, LanguageCode: text });

/** An outside publisher's order needs no more than an id. */
const OrderData = z.object(Order.shape).partial({ line_items: true });
type OrderData = z.infer<typeof OrderData>;

type Cause = Pick<Envelope, "triggeredAt" | "event" | "receivedAt">;

export function subjectOf(
  message: InstantMessage,
  rule: InstantMessageRule,
  cause: Cause,
): Subject | Outcome {
  const { data, transientData } = message;
  if (rule.entityType === "PROFILE") {
    const refusal = (message.operation ?? data.operation) === "CREATE" ? undefined : skip("not-a-sign-up");
    const profile = ProfileData.safeParse(data);
    if (!profile.success) return refusal ?? fail("invalid-data", describeIssues(profile.error));
    return {
      id: message.sourceAccountNumber,
      at: transientData?.createdAt,
      refusal,
      corrects: true,
      fields: profile.data,
    };
  }

  const refusal = data.financial_status === "paid" ? undefined : skip("not-paid");
  const { data: order, error } = OrderData.safeParse(data);
  if (!order) return refusal ?? fail("invalid-data", describeIssues(error));
  return {
    id: order.id,
    at: placedAt(order),
    version: entityVersion(order, cause),
    refusal: refusal ?? (hasEnded(order) ? skip("order-ended", "cancelled, refunded or voided") : undefined),
    // An edit after the payment leaves the order in one of these.
    corrects: !hasEnded(order) && /^partially_/.test(order.financial_status ?? ""),
    ended: hasEnded(order),
    fields: orderFields(order),
    rowset: rule.dataExtensionKey
      ? { dataExtensionKey: rule.dataExtensionKey, rows: rowsOf(order), failures: 0 }
      : undefined,
  };
}

export function journeyData(
  onceKey: string,
  { accountSource, sourceAccountNumber, transientData }: InstantMessage,
  { fields }: Subject,
  email: string | null | undefined,
  individual?: Individual,
): Journey["data"] {
  return {
    EventKey: onceKey,
    AccountSource: accountSource,
    SourceAccountNumber: transientData?.guest ? undefined : sourceAccountNumber,
    EmailAddress: email,
    ...fields,
    IndividualId: individual?.id,
    PrefLanguageCode: individual?.language,
  };
}

/** An edited order keeps its first totals, and has the present ones beside them. */
function orderFields(order: OrderData): Journey["data"] {
  const person = order.customer?.first_name ? order.customer : order.billing_address;
  return {
    OrderId: order.id,
    OrderName: order.name,
    OrderDate: order.created_at && toSeconds(order.created_at),
    FirstName: person?.first_name,
    LastName: person?.last_name,
    Currency: order.currency,
    SubtotalPrice: order.current_subtotal_price ?? order.subtotal_price,
    TotalDiscounts: order.current_total_discounts ?? order.total_discounts,
    TotalTax: order.current_total_tax ?? order.total_tax,
    TotalPrice: order.current_total_price ?? order.total_price,
  };
}

function rowsOf(order: OrderData): NonNullable<Journey["rowset"]>["rows"] {
  return (order.line_items ?? []).map((line, index) => ({
    keys: { OrderId: order.id, LineNumber: index + 1 },
    values: {
      ProductId: line.product_id,
      Sku: line.sku,
      Title: line.title,
      Quantity: line.current_quantity ?? line.quantity,
      Price: line.price,
    },
  }));
}

/** A removed line is left out, unless an earlier version's rows may have been written and need the correction. */
export function rowsToSend({ rowset }: Subject, isCorrection: boolean): Journey["rowset"] {
  return (
    rowset && { ...rowset, rows: rowset.rows.filter(({ values }) => isCorrection || values.Quantity !== 0) }
  );
}
