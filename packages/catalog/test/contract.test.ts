import { Config } from "@cartwire/contracts";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { applyConfig, keyring, loadConfig, loadGeneration, WrongKeyError } from "../src/index.ts";
import { startKv, startMongo } from "./back-ends.ts";

const keys = keyring("the right key");

function config(...stores) {
  const codes = { brandOrgCode: "B", marketCode: "M", languageCode: "L", vendor: "V", orderFilePrefix: "P" };
  const sources = { txnSourceCode: "T", customerAccountSource: "C", shippingAccountSource: "S" };
  return Config.parse({
    stores: stores.map(([id, domain]) => ({
      id,
      domain,
      webhookSecrets: ["hush-hush"],
      ...codes,
      ...sources,
    })),
    alerts: { smtpUrl: "smtp://me:hush-hush@127.0.0.1", from: "a@example.com", to: ["b@example.com"] },
  });
}

describe.each([
  ["JetStream KV", startKv],
  ["MongoDB", startMongo],
])("the catalog on %s", (_, start) => {
  let backEnd;
  let catalog;
  let things;
  beforeAll(async () => {
    backEnd = await start();
  });
  beforeEach(async () => {
    catalog = await backEnd.open();
    things = catalog.collection({ name: "things", key: "id", unique: ["code"] });
  });
  afterEach(() => catalog.close());
  afterAll(() => backEnd.stop());

  test("gives back what was put, in the order of the keys, whatever the keys hold", async () => {
    const values = ["z", "a.b *>", "$ne", "é"].map((id) => ({
      id,
      code: id,
      nested: { list: [1, "2"], empty: {} },
    }));
    for (const value of values) expect((await things.put(value, 0)).ok).toBe(true);
    expect((await things.get("$ne")).value).toEqual(values[2]);
    expect((await things.list()).map(({ value }) => value.id)).toEqual(["$ne", "a.b *>", "z", "é"]);
    expect(await things.get("*")).toBeUndefined();
    expect(await catalog.collection({ name: "others", key: "id" }).list()).toEqual([]);
  });

  test("writes only over the revision that was read, and replaces the whole document", async () => {
    const { revision } = await things.put({ id: "a", code: "1", old: true }, 0);
    expect(await things.put({ id: "a", code: "1" }, 0)).toEqual({ ok: false, reason: "stale" });
    const second = await things.put({ id: "a", code: "1" }, revision);
    expect(await things.put({ id: "a", code: "2" }, revision)).toEqual({ ok: false, reason: "stale" });
    expect(await things.get("a")).toEqual({ value: { id: "a", code: "1" }, revision: second.revision });
  });

  test("of writers that race for one document, or one unique value, one wins", async () => {
    const race = async (documentOf) =>
      (await Promise.all([1, 2, 3, 4, 5].map((n) => things.put(documentOf(n), 0)))).filter(({ ok }) => ok);
    expect(await race((n) => ({ id: "a", code: `a${n}` }))).toHaveLength(1);
    expect(await race((n) => ({ id: `b${n}`, code: "b" }))).toHaveLength(1);
  });

  test("a unique value is free again when its owner changes it or goes", async () => {
    const { revision } = await things.put({ id: "a", code: "1" }, 0);
    expect(await things.put({ id: "b", code: "1" }, 0)).toEqual({ ok: false, reason: "duplicate" });
    await things.put({ id: "a", code: "2" }, revision);
    expect((await things.put({ id: "b", code: "1" }, 0)).ok).toBe(true);
    await things.delete("a");
    await things.delete("a");
    expect((await things.put({ id: "a", code: "2" }, 0)).ok).toBe(true);
  });

  test("a configuration comes back whole, with its credentials encrypted in between", async () => {
    await applyConfig(catalog, keys, config(["fr", "fr.example"]));
    expect(await loadConfig(catalog, keys)).toEqual(config(["fr", "fr.example"]));
    const raw = await Promise.all(
      ["stores", "settings"].map((name) => catalog.collection({ name, key: "id" }).list()),
    );
    expect(JSON.stringify(raw).match(/sealed:v1:|hush-hush/g)).toEqual(["sealed:v1:", "sealed:v1:"]);
    await expect(loadConfig(catalog, keyring("another key"))).rejects.toThrow(WrongKeyError);
  });

  test("a mapping keeps its dotted names, its nulls and its order", async () => {
    const fields = { "Z.a": "$line.sku", Dropped: null, A: { renames: "FirstName" } };
    const rule = { accountSource: "C", entityType: "PROFILE", isCDPTarget: true, APIEvent: "welcome" };
    for (const own of [fields, { ...fields, "Y.b": "id" }]) {
      await applyConfig(catalog, keys, { ...config(), instantMessages: [{ ...rule, fields: own }] });
      expect(JSON.stringify((await loadConfig(catalog, keys)).instantMessages[0].fields)).toBe(
        JSON.stringify(own),
      );
    }
  });

  test("instant messages are one document per account source, also when another program adds one", async () => {
    const rule = { accountSource: "C", entityType: "PROFILE", isCDPTarget: true, APIEvent: "welcome" };
    const rules = catalog.collection({ name: "middlewareInstantMessageService", key: "accountSource" });
    await rules.put(rule, 0);
    expect((await rules.put({ ...rule, APIEvent: "another" }, 0)).ok).toBe(false);
    expect((await loadConfig(catalog, keys)).instantMessages).toEqual([rule]);
  });

  test("applying again changes nothing, and two stores can swap their domains", async () => {
    await applyConfig(catalog, keys, config(["de", "one.example"], ["fr", "two.example"]));
    const generation = await loadGeneration(catalog);
    expect(await applyConfig(catalog, keys, config(["de", "one.example"], ["fr", "two.example"]))).toEqual(
      [],
    );
    expect(await loadGeneration(catalog)).toBe(generation);

    const swapped = config(["de", "two.example"], ["fr", "one.example"]);
    await applyConfig(catalog, keys, swapped);
    expect(await loadConfig(catalog, keys)).toEqual(swapped);
    expect(await loadGeneration(catalog)).toBeGreaterThan(generation);
  });
});

test("a sealed value opens only where it was put", () => {
  const sealed = keys.seal("secret", "stores.fr");
  expect(keys.unseal(sealed, "stores.fr")).toBe("secret");
  expect(() => keys.unseal(sealed, "stores.de")).toThrow(WrongKeyError);
});
