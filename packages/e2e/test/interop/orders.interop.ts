import { hash } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { QUICK, scratchFolder, shopOf, storeConfig } from "@cartwire/harness/fixtures.ts";
import { checkSource } from "@cartwire/mapping";
import { sendWebhook } from "@cartwire/sandbox";
import { parse as parseCsv } from "csv-parse/sync";
import { parse as parseJson } from "lossless-json";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { newGpgKey, readSample, run, startSshd } from "./tools.ts";

const SAMPLES = join(process.env.CARTWIRE_SAMPLES, "shopify/orders");

/** The MD5 of the CSV that release 7164d61 writes for each sample, with the default columns. */
const RELEASED = {
  "docs-sample-multi-currency.json": "8a716223fa527940fb2f83409645edf0",
  "rest-2026-07-cancelled-refunded.json": "2711abb7c8f6cea1330baf6af65db11b",
  "rest-2026-07-customer-no-shipping-address.json": "b9904a7a49655c9e8821c580b33712ca",
  "rest-2026-07-customer-null-with-refund.json": "6077cf68c6ffb932ddeca2da04a52191",
  "rest-2026-07-guest-eur-custom-line.json": "38ed6bab236a299bd86756e456286c09",
  "rest-pre-versioning-three-lines.json": "c50d3c9765d60298503f63d45907e4a1",
  "test-webhook-2016-null-total-tax.json": "63e1b0ddaaef9ee0789664a56966f245",
  "test-webhook-2024-10-with-headers.json": "dc964414f126c61ab595b69b28158f19",
  "test-webhook-old-exact-18-digit-ids.json": "e46e27f2f186f991badb21f9a9c59c1b",
  "webhook-2026-04-no-consent-no-checkout-id.json": "1525e0d5269b1e70682f0328bb46c6ca",
};

test.each([
  ["an RSA key", "rsa3072", "rsa3072", false],
  ["a legacy DSA and ElGamal key", "dsa1024", "elg2048", true],
])(
  "every sample order reaches OpenSSH, as the release wrote it, and passes md5sum and gpg with %s",
  async (_, primary, subkey, allowLegacyPgpKey) => {
    const folder = await scratchFolder();
    const { home, login } = await startSshd(folder);
    const gpg = newGpgKey(folder, "cdp", primary, subkey);
    // Several samples share an order id, so each gets a store of its own.
    const samples = readdirSync(SAMPLES).map((name, index) => ({
      sample: name,
      store: `store${index}`,
      body: readSample(join(SAMPLES, name), ["order", "body"]),
    }));
    const cutoffUtc = new Date(Date.now() + 12 * 3_600_000).toISOString().slice(11, 16);
    const destination = {
      id: "cdp",
      type: "cdp-order-file",
      cutoffUtc,
      pgpPublicKeyFile: "cdp.asc",
      allowLegacyPgpKey,
      sftp: login,
    };
    const stores = samples.map(({ store }) => storeConfig(store));
    writeFileSync(
      join(folder, "c.yaml"),
      stringify({ stores, destinations: [destination], routes: [{ events: ["order.*"], to: "cdp" }] }),
    );

    const { publicPort } = await launch(["up", "--config", "c.yaml"], QUICK, folder).logged("ready");
    for (const { store, body } of samples) {
      expect(await sendWebhook(shopOf(store, publicPort), { topic: "orders/create", body })).toMatchObject({
        status: 200,
      });
    }
    expect(await cartwire(["export", "run"], {}, folder)).toMatchObject({ code: 0, stderr: "" });

    const incoming = join(home, "Incoming/Shopify/FRA");
    expect(readdirSync(incoming)).toHaveLength(2 * samples.length);
    const ids = samples.flatMap(({ sample, store, body }) => {
      const name = readdirSync(incoming).find(
        (file) => file.startsWith(`${store.toUpperCase()}_`) && file.endsWith(".pgp"),
      );
      expect(run("md5sum", ["--check", "--strict", `${name}.md5`], { cwd: incoming })).toBe(`${name}: OK\n`);
      const csv = gpg.decrypt(join(incoming, name));
      expect([sample, hash("md5", csv)]).toEqual([sample, RELEASED[sample]]);
      const rows = parseCsv(csv, { columns: true, record_delimiter: "\r\n" });
      const order = parseJson(body, null, String);
      expect(rows).toMatchObject(
        order.line_items.map((line, index) => ({
          id: order.id,
          order_date: new Date(order.created_at).toISOString().slice(0, 19),
          total_price: order.total_price,
          "customer-id": order.customer?.id ? `FRAACMSHPF${order.customer.id}` : "",
          "line_items-line_number": `${index + 1}`,
          "line_items-id": line.id,
          "line_items-title": line.title,
          "line_items-price": line.price,
        })),
      );
      return rows.map(({ id }) => id);
    });
    expect(ids).toContain("820982911946154508");
  },
);

test("no path of a sample order is warned of as unknown", async () => {
  // A gateway's receipt has no fixed fields.
  const pathsIn = (node, path) =>
    typeof node !== "object" || node === null || path.at(-1) === "receipt"
      ? [path.join("-")]
      : Object.entries(node).flatMap(([key, value]) =>
          pathsIn(value, Array.isArray(node) ? path : [...path, key]),
        );
  const paths = readdirSync(SAMPLES).flatMap((name) =>
    pathsIn(JSON.parse(readSample(join(SAMPLES, name), ["order", "body"])), []),
  );
  const problems = await Promise.all([...new Set(paths)].map((path) => checkSource([path], path, "order")));
  expect([paths.length > 1000, problems.flat().map(({ path }) => path[0])]).toEqual([true, []]);
});
