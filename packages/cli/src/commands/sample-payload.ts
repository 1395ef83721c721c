import { randomInt } from "node:crypto";
import { entityKind, isoTime, type Store } from "@cartwire/contracts";
import { eventForTopic, providerNamed, settingsOf } from "@cartwire/providers";
import { sampleCustomer, sampleOrder, sampleWooOrder, toJson } from "@cartwire/sandbox";
import { NEW_ORDER, type Webhook } from "./payload-file.ts";

interface Wanted {
  id: number;
  now: string;
  topic: string;
}

interface Sample {
  /** Where no topic is asked for. */
  topic: string;
  /** Undefined if there is none of that topic. */
  make(wanted: Wanted): Record<string, unknown> | undefined;
}

const [EMAIL, NAME, TITLE] = ["buyer@example.com", "Sample Buyer", "Sample tea"];
const euros = (cents: number): object => ({ unit: "EUR", value: String(cents) });

function newOrder(topic: string, make: Sample["make"]): Sample {
  return { topic, make: (wanted) => (wanted.topic === topic ? make(wanted) : undefined) };
}

const SHOPS: Partial<Record<Store["provider"], Sample>> = {
  shopify: {
    topic: NEW_ORDER.shopify,
    make({ id, now, topic }) {
      const [event, times] = [eventForTopic(topic), { created_at: now, updated_at: now }];
      if (entityKind(event) === "order")
        return sampleOrder(id, { ...times, name: `#TEST${id % 10_000}`, customer: null, test: true });
      return /^customer\.(created|updated)$/.test(event ?? "") ? sampleCustomer(id, times) : undefined;
    },
  },
  woocommerce: {
    topic: NEW_ORDER.woocommerce,
    make({ id, now, topic }) {
      const at = now.slice(0, 19);
      const own = { customer_id: 0, date_created_gmt: at, date_modified_gmt: at };
      return topic.startsWith("order.") ? sampleWooOrder(id, own) : undefined;
    },
  },
  webflow: newOrder("ecomm_new_order", ({ id, now, topic }) => ({
    triggerType: topic,
    payload: {
      orderId: String(id),
      status: "unfulfilled",
      acceptedOn: now,
      customerInfo: { fullName: NAME, email: EMAIL },
      totals: { total: euros(1200), extras: [] },
      purchasedItems: [{ count: 1, variantId: "1", productName: TITLE, variantPrice: euros(1200) }],
    },
  })),
  paddle: newOrder("transaction.created", ({ id, now, topic }) => ({
    event_id: `evt_${id}`,
    event_type: topic,
    occurred_at: now,
    data: {
      id: `txn_${id}`,
      status: "billed",
      currency_code: "EUR",
      created_at: now,
      updated_at: now,
      details: {
        totals: { total: "1200" },
        line_items: [
          { price_id: "pri_1", quantity: 1, product: { name: TITLE }, unit_totals: { subtotal: "1200" } },
        ],
      },
    },
  })),
  salla: newOrder("order.created", ({ id, now, topic }) => ({
    event: topic,
    created_at: now,
    data: {
      id,
      date: { date: now.slice(0, 19).replace("T", " "), timezone: "UTC" },
      currency: "SAR",
      amounts: { total: { amount: 12 } },
      items: [{ id: 1, name: TITLE, quantity: 1, amounts: { price_without_tax: { amount: 12 } } }],
    },
  })),
  zid: newOrder("order.create", ({ id, now }) => ({
    id,
    created_at: now,
    updated_at: now,
    currency_code: "SAR",
    order_total: "12.00",
    products: [{ id: "1", name: TITLE, quantity: 1, price: 12 }],
  })),
  easyorders: newOrder("order-created", ({ id, now }) => ({
    id: String(id),
    created_at: now,
    full_name: NAME,
    total_cost: 12,
    cart_items: [{ id: "1", price: 12, quantity: 1, product: { name: TITLE } }],
  })),
};

/** For a sender that is no shop. It names its topic where the store's settings look for it. */
function plainEvent({ provider, inbound }: Store): Sample {
  const sender = providerNamed(provider);
  const path = (sender && settingsOf(sender, inbound).topicField) ?? "type";
  return {
    topic: "cartwire.sample",
    make: ({ id, topic }) => ({
      id: String(id),
      ...(path.split(".").reduceRight<unknown>((inner, key) => ({ [key]: inner }), topic) as object),
    }),
  };
}

/** A new entity each time, with a number far above any shop's, and no address but one at example.com. */
export function sampleFor(store: Store, asked: string | undefined): Webhook {
  const sample = SHOPS[store.provider] ?? plainEvent(store);
  const topic = asked ?? sample.topic;
  const payload = sample.make({ id: randomInt(9e13, 1e14 - 1), now: isoTime(Date.now()), topic });
  if (!payload)
    throw new Error(
      `There is no sample of "${topic}". Leave --topic out for ${sample.topic}, or give a file.`,
    );
  return { topic, body: Buffer.from(toJson(payload)) };
}
