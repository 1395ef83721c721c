import { createHmac } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";
import { sampleOrder, toJson } from "@cartwire/sandbox";
import { SECRET } from "./rig.ts";

const ID = "@@ID@@";
const priced = (amount: string): object => ({
  shop_money: { amount, currency_code: "EUR" },
  presentment_money: { amount, currency_code: "EUR" },
});

/** About 6 kB, most of it in fields that Shopify sends and no destination reads. */
const TEMPLATE = toJson(
  sampleOrder(1, {
    id: ID,
    line_items: [1, 2, 3, 4, 5].map((id) => ({
      ...(sampleOrder(1).line_items as object[])[0],
      id,
      price_set: priced("9.90"),
      total_discount_set: priced("0.00"),
      tax_lines: [
        { title: "TVA", rate: 0.2, price: "1.65", price_set: priced("1.65"), channel_liable: false },
      ],
      properties: [{ name: "gift", value: "no" }],
    })),
    ...Object.fromEntries(
      [
        "total_price",
        "subtotal_price",
        "total_tax",
        "total_discounts",
        "total_shipping_price",
        "current_total_price",
        "current_total_tax",
      ].map((name) => [`${name}_set`, priced("39.70")]),
    ),
  }),
);
export const ORDER_BYTES = Buffer.byteLength(TEMPLATE);

export interface Payload {
  topic: string;
  bodyOf(id: number): string;
}

const ORDER: Payload = { topic: "orders/create", bodyOf: (id) => TEMPLATE.replace(`"${ID}"`, `${id}`) };

function request({ topic, bodyOf }: Payload, id: number, store: string): Buffer {
  const body = Buffer.from(bodyOf(id));
  const head = [
    "POST /webhooks/shopify HTTP/1.1",
    "Host: cartwire",
    "Content-Type: application/json",
    `Content-Length: ${body.length}`,
    `X-Shopify-Topic: ${topic}`,
    "X-Shopify-API-Version: 2026-10",
    `X-Shopify-Shop-Domain: ${store}.myshopify.com`,
    `X-Shopify-Webhook-Id: delivery-${id}`,
    `X-Shopify-Hmac-Sha256: ${createHmac("sha256", SECRET).update(body).digest("base64")}`,
  ];
  return Buffer.concat([Buffer.from(`${head.join("\r\n")}\r\n\r\n`), body]);
}

export interface Load {
  port: number;
  first: number;
  count: number;
  stores?: number;
  /** In place of `stores`, which take turns. */
  store?: string;
  /** Without it, each connection sends as soon as it has its answer. */
  perSecond?: number;
  /** In place of orders. */
  payload?: Payload;
}

export interface Sent {
  seconds: number;
  latencies: number[];
  /** By id: when each was due, so that a slow answer cannot hide the wait of the next. */
  dueAt: Map<number, number>;
}

/** Orders over 64 raw connections, which costs the machine far less than an HTTP client. Any answer but 200 is an error. */
export async function sendOrders({
  port,
  first,
  count,
  stores = 1,
  store,
  perSecond,
  payload = ORDER,
}: Load): Promise<Sent> {
  const sent: Sent = { seconds: 0, latencies: [], dueAt: new Map() };
  const startedAt = performance.now();
  let next = 0;
  async function work(): Promise<void> {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true });
    try {
      for (let index = next++; index < count; index = next++) {
        const dueAt = perSecond ? startedAt + (1000 * index) / perSecond : performance.now();
        if (perSecond) await setTimeout(dueAt - performance.now());
        sent.dueAt.set(first + index, dueAt);
        socket.write(request(payload, first + index, store ?? `s${(first + index) % stores}`));
        // Every server here writes its short answer in one piece.
        const answer = String((await once(socket, "data"))[0]);
        if (!answer.startsWith("HTTP/1.1 200")) throw new Error(`a webhook got ${answer.split("\r")[0]}`);
        sent.latencies.push(performance.now() - dueAt);
      }
    } finally {
      socket.destroy();
    }
  }
  await Promise.all(Array.from({ length: 64 }, work));
  return { ...sent, seconds: (performance.now() - startedAt) / 1000 };
}
