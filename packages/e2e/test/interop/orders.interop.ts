import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sendWebhook } from "@cartwire/sandbox";
import { parse as parseCsv } from "csv-parse/sync";
import { parse as parseJson } from "lossless-json";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { cartwire, launch } from "../support/command.ts";
import { QUICK, scratchFolder, shopOf, storeConfig } from "../support/fixtures.ts";
import { newGpgKey, readSample, run, startSshd } from "./tools.ts";

const SAMPLES = join(process.env.CARTWIRE_SAMPLES, "shopify/orders");

test.each([
  ["an RSA key", "rsa3072", "rsa3072", false],
  ["a legacy DSA and ElGamal key", "dsa1024", "elg2048", true],
])(
  "every sample order reaches OpenSSH, and passes md5sum and gpg with %s",
  async (_, primary, subkey, allowLegacyPgpKey) => {
    const folder = await scratchFolder();
    const { home, login } = await startSshd(folder);
    const gpg = newGpgKey(folder, "cdp", primary, subkey);
    // Several samples share an order id, so each gets a store of its own.
    const samples = readdirSync(SAMPLES).map((name, index) => ({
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
    const ids = samples.flatMap(({ store, body }) => {
      const name = readdirSync(incoming).find(
        (file) => file.startsWith(`${store.toUpperCase()}_`) && file.endsWith(".pgp"),
      );
      expect(run("md5sum", ["--check", "--strict", `${name}.md5`], { cwd: incoming })).toBe(`${name}: OK\n`);
      const rows = parseCsv(gpg.decrypt(join(incoming, name)), { columns: true, record_delimiter: "\r\n" });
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
