import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeEvent } from "@cartwire/providers";
import { expect, test } from "vitest";
import { parse } from "yaml";

const read = (path) => readFileSync(join(process.env.CARTWIRE_SAMPLES, path), "utf8");
const captured = (path) => JSON.stringify(JSON.parse(read(path)).body);
const yaml = (text) => JSON.stringify(parse(text));

test.each([
  [
    "woocommerce",
    "order.created",
    read("woocommerce/order.json"),
    {
      id: "727",
      created_at: "2017-03-22T19:28:02.000Z",
      total_price: "29.35",
      subtotal_price: "18.00",
      taxes_included: false,
      customer: null,
      financial_status: "paid",
      line_items: [{ price: "3.00" }, { title: expect.stringContaining("–") }],
    },
  ],
  [
    "woocommerce",
    "customer.created",
    read("woocommerce/customer.json"),
    { id: "25", updated_at: "2017-03-21T19:09:30.000Z", default_address: { zip: "94103" } },
  ],
  ["woocommerce", "coupon.deleted", captured("woocommerce/coupon.deleted.capture.json"), { id: "16" }],
  [
    "webflow",
    "ecomm_new_order",
    yaml(read("webflow/ecomm_new_order.yml")),
    {
      id: "fc7-128",
      total_price: "118.73",
      total_tax: "9.68",
      line_items: [{ price: "55.61" }, { price: "53.44" }],
    },
  ],
  [
    "paddle",
    "transaction.billed",
    captured("paddle/transaction.billed.capture.json"),
    {
      total_price: "435.49",
      financial_status: "pending",
      line_items: [{ price: "30.00", quantity: 10 }, { price: "100.00" }],
    },
  ],
  [
    "paddle",
    "customer.created",
    captured("paddle/customer.created.capture.json"),
    { email_marketing_consent: { state: "not_subscribed" } },
  ],
  [
    "paddle",
    "customer.updated",
    `{"data":${read("paddle/customer.updated.entity.json")}}`,
    { updated_at: "2024-04-11T15:59:56.658Z" },
  ],
  [
    "salla",
    "customer.created",
    yaml(read("salla/customer.created.txt").replace(/^ \*/gm, " ")),
    { id: "225167971", phone: "+966555555555", updated_at: "2022-01-25T09:36:49.000Z" },
  ],
  [
    "zid",
    "order.create",
    read("zid/order_detail.json"),
    {
      id: "39018491",
      total_price: "100.00",
      shipping_address: { country_code: "SA" },
      line_items: [{ id: "62262" }],
    },
  ],
  ["zid", "customer.update", read("zid/customer_detail.json"), { id: "218", phone: "+966500000006" }],
  ["hmac", "customer.created", read("magento/customer.json"), { email: expect.stringContaining("@") }],
])("the public sample of %s %s is mapped", (provider, topic, body, entity) => {
  expect(decodeEvent({ provider, topic }, Buffer.from(body))).toMatchObject({ ok: true, entity });
});
