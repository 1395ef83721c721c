import {
  describeIssues,
  type InstantMessage,
  type InstantMessageRule,
  type Journey,
  Order,
  toSeconds,
  values,
} from "@cartwire/contracts";
import { fail, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";

/** A sign-up or a payment, in the terms of its journey. */
export interface Occasion {
  /** Tells it from the account source's others. */
  id: string;
  createdAt?: string | null;
  fields: Journey["data"];
  rowset?: Journey["rowset"];
}

const { text } = values;
const ProfileData = z.object({ FirstName: text, LastName: text, LanguageCode: text });

/** An outside publisher's order needs no more than an id. */
const OrderData = z.object(Order.shape).partial({ line_items: true });

/** The occasion that a message stands for, or why it is none. */
export function occasionIn(message: InstantMessage, rule: InstantMessageRule): Occasion | Outcome {
  const { data, transientData } = message;
  if (rule.entityType === "PROFILE") {
    if ((message.operation ?? data.operation) !== "CREATE") return skip("not-a-sign-up");
    const profile = ProfileData.safeParse(data);
    if (!profile.success) return fail("invalid-data", describeIssues(profile.error));
    return { id: message.sourceAccountNumber, createdAt: transientData?.createdAt, fields: profile.data };
  }

  if (data.financial_status !== "paid") return skip("not-paid");
  const order = OrderData.safeParse(data);
  return order.success ? payment(order.data, rule) : fail("invalid-data", describeIssues(order.error));
}

function payment(order: z.infer<typeof OrderData>, { dataExtensionKey }: InstantMessageRule): Occasion {
  const person = order.customer?.first_name ? order.customer : order.billing_address;
  const rows = (order.line_items ?? []).map((line, index) => ({
    keys: { OrderId: order.id, LineNumber: index + 1 },
    values: {
      ProductId: line.product_id,
      Sku: line.sku,
      Title: line.title,
      Quantity: line.quantity,
      Price: line.price,
    },
  }));
  return {
    id: order.id,
    createdAt: order.created_at,
    fields: {
      OrderId: order.id,
      OrderName: order.name,
      OrderDate: order.created_at && toSeconds(order.created_at),
      FirstName: person?.first_name,
      LastName: person?.last_name,
      Currency: order.currency,
      SubtotalPrice: order.subtotal_price,
      TotalDiscounts: order.total_discounts,
      TotalTax: order.total_tax,
      TotalPrice: order.total_price,
    },
    rowset: dataExtensionKey ? { dataExtensionKey, rows, failures: 0 } : undefined,
  };
}
