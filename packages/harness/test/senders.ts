import { createHmac } from "node:crypto";
import { sampleWooOrder, wooHeaders } from "@cartwire/sandbox";
import { Webhook } from "standardwebhooks";
import { Webhook as Svix } from "svix";

const hmac = (secret, text, encoding = "hex") => createHmac("sha256", secret).update(text).digest(encoding);
const seconds = (ms) => Math.floor(ms / 1000);

function standard(prefix, Signer, payload) {
  return {
    timed: true,
    payload,
    sign: (body, secret, now, id) => ({
      [`${prefix}-id`]: id,
      [`${prefix}-timestamp`]: String(seconds(now)),
      [`${prefix}-signature`]: `v1a,AAAA ${new Signer(secret).sign(id, new Date(now), body)}`,
    }),
  };
}

const yen = (value) => ({ unit: "JPY", value });

/**
 * How each provider sends. `payload(n)` is its nth event; `row` is what that becomes in the order file, as
 * id, order_date, currency, total_price, customer-id, title and line price.
 */
export const SENDERS = {
  woocommerce: {
    payload: (n) => sampleWooOrder(n),
    sign: (body, secret) => wooHeaders("order.created", body, secret),
    row: "1 2026-03-02T09:15:00 EUR 18.00 FRAACMWOOC41 Tee & Tasse 10.00",
  },
  webflow: {
    timed: true,
    payload: (n) => ({
      triggerType: "ecomm_new_order",
      payload: {
        orderId: String(n),
        status: "unfulfilled",
        acceptedOn: "2026-03-02T09:15:00.000Z",
        totals: { total: yen("1200"), extras: [] },
        purchasedItems: [{ count: 1, variantId: "v", productName: "Tea", variantPrice: yen("1200") }],
      },
    }),
    sign: (body, secret, now) => ({
      "x-webflow-timestamp": String(now),
      "x-webflow-signature": hmac(secret, `${now}:${body}`),
    }),
    row: "1 2026-03-02T09:15:00 JPY 1200  Tea 1200",
  },
  paddle: {
    timed: true,
    payload: (n) => ({
      event_id: `evt_${n}`,
      event_type: "transaction.completed",
      occurred_at: "2026-03-02T09:15:01.123456Z",
      data: {
        id: String(n),
        status: "completed",
        currency_code: "USD",
        customer_id: "ctm_1",
        created_at: "2026-03-02T09:15:00.613735612Z",
        details: {
          totals: { total: "1205" },
          line_items: [
            { price_id: "p", quantity: 1, product: { name: "Tea" }, unit_totals: { subtotal: "5" } },
          ],
        },
      },
    }),
    sign: (body, secret, now) => ({
      "paddle-signature": `ts=${seconds(now)};h1=00;h1=${hmac(secret, `${seconds(now)}:${body}`)}`,
    }),
    row: "1 2026-03-02T09:15:00 USD 12.05 FRAACMPADLctm_1 Tea 0.05",
  },
  salla: {
    payload: (n) => ({
      event: "order.created",
      created_at: "Mon Mar 02 2026 12:15:02 GMT+0300",
      data: {
        id: n,
        date: { date: "2026-03-02 12:15:00.000000", timezone: "Asia/Riyadh" },
        currency: "KWD",
        amounts: { total: { amount: 7.5 } },
        customer: { id: 5, mobile: 555555555, mobile_code: "+966" },
        items: [{ id: 1, name: "شاي", quantity: 1, amounts: { price_without_tax: { amount: 7.5 } } }],
      },
    }),
    sign: (body, secret) => ({ "x-salla-signature": hmac(secret, body) }),
    row: "1 2026-03-02T09:15:00 KWD 7.500 FRAACMSALA5 شاي 7.500",
  },
  zid: {
    secrets: ["zid:old", "zid:new"],
    signsBody: false,
    payload: (n) => ({
      id: n,
      currency_code: "SAR",
      order_total: "100.00000000000000",
      created_at: "2026-03-02 09:15:00",
      customer: { id: 257, name: "Test User" },
      products: [{ id: "p", name: "Tea", quantity: 1, price: 100 }],
    }),
    sign: (_, secret) => ({ authorization: `Basic ${btoa(secret)}`, "webhook-event": "order.create" }),
    row: "1 2026-03-02T09:15:00 SAR 100.00 FRAACMZIDS257 Tea 100.00",
  },
  easyorders: {
    signsBody: false,
    inbound: { currency: "EGP" },
    payload: (n) => ({
      id: String(n),
      created_at: "2026-03-02T11:15:00.474921+02:00",
      total_cost: 750,
      cart_items: [{ id: "l", price: 220, quantity: 1, product: { name: "Tea" } }],
    }),
    sign: (_, secret) => ({ secret }),
    row: "1 2026-03-02T09:15:00 EGP 750.00  Tea 220.00",
  },
  "standard-webhooks": {
    ...standard("webhook", Webhook, (n) => ({ type: "thing.made", n })),
    type: "thing.made",
  },
  svix: { ...standard("svix", Svix, (n) => ({ type: "thing.made", n })), type: "thing.made" },
  resend: { ...standard("svix", Svix, (n) => ({ type: "email.bounced", n })), type: "email.bounced" },
  replicate: { ...standard("webhook", Webhook, (n) => ({ status: "succeeded", n })), type: "succeeded" },
  hookdeck: {
    payload: (n) => ({ event: "thing.made", n }),
    sign: (body, secret, _, id) => ({
      "x-hookdeck-signature": "AAAA",
      "x-hookdeck-signature-2": hmac(secret, body, "base64"),
      "x-hookdeck-verified": "true",
      "x-hookdeck-eventid": id,
    }),
    type: "thing.made",
  },
  hmac: {
    timed: true,
    inbound: {
      signatureHeader: "X-Module-Signature",
      signaturePrefix: "sha256=",
      signedPrefix: "{timestamp}.",
      timestampHeader: "X-Time",
      topicHeader: "X-Event",
    },
    payload: (n) => ({ n }),
    sign: (body, secret, now) => ({
      "x-time": String(seconds(now)),
      "x-event": "thing.made",
      "x-module-signature": `sha256=${hmac(secret, `${seconds(now)}.${body}`)}`,
    }),
    type: "thing.made",
  },
};

export const SECRETS = ["old", "new"].map((word) => `whsec_${btoa(word.repeat(8))}`);
