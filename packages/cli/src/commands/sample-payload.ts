import { randomInt } from "node:crypto";
import { entityKind, isoTime, type Store } from "@cartwire/contracts";
import { eventForTopic } from "@cartwire/providers";
import { sampleCustomer, sampleOrder, sampleWooOrder, toJson } from "@cartwire/sandbox";

/** A new entity each time, with a number far above any shop's, and an address at example.com. */
export function sampleFor({ provider }: Store, topic: string): Buffer {
  const [id, now] = [randomInt(9e13, 1e14 - 1), isoTime(Date.now())];
  const times = { created_at: now, updated_at: now };
  const event = provider === "shopify" ? eventForTopic(topic) : undefined;
  if (provider === "woocommerce" && topic.startsWith("order.")) {
    const at = now.slice(0, 19);
    return Buffer.from(
      JSON.stringify(sampleWooOrder(id, { customer_id: 0, date_created_gmt: at, date_modified_gmt: at })),
    );
  }
  if (entityKind(event) === "order")
    return Buffer.from(
      toJson(sampleOrder(id, { ...times, name: `#TEST${id % 10_000}`, customer: null, test: true })),
    );
  if (event === "customer.created" || event === "customer.updated")
    return Buffer.from(toJson(sampleCustomer(id, times)));
  throw new Error(
    "There are samples of Shopify's orders and customers, and of WooCommerce's orders. For anything else, give a file.",
  );
}
