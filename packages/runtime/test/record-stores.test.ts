import { startBroker } from "@cartwire/harness/broker.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { hasMongod, newSpec, startSet } from "@cartwire/harness/records.ts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

for (const backEnd of ["kv", "mongodb"]) {
  describe.skipIf(backEnd === "mongodb" && !hasMongod)(`records in ${backEnd}`, () => {
    let set;
    let nats;
    beforeAll(async () => {
      set = backEnd === "mongodb" ? await startSet() : undefined;
      nats = await startBroker({ CARTWIRE_RECORDS: backEnd, MONGODB_URL: set?.database() });
    });
    afterAll(() => nats.stop().then(() => set?.remove()));
    const open = (maxAgeMs) => nats.broker.bucket(newSpec(maxAgeMs));
    const keysOf = (records) => records.map(({ key }) => key).sort();

    test("a bucket is in JetStream only where the setting says so", async () => {
      const spec = newSpec();
      await (await nats.broker.bucket(spec)).put("a", 1);
      expect(Boolean(await nats.broker.streamInfo({ name: `KV_${spec.name}` }))).toBe(backEnd === "kv");
    });

    test("values come back exactly", async () => {
      const store = await nats.broker.records.open(newSpec());
      const json =
        '{"z":1,"a.b":{"$set":"$x"},"2":0,"_id":null,"id":820982911946154508,"é😀":"\\u0000\\ud800","n":1.10}';
      await store.put("put", json);
      await store.swap("swapped", json, await store.swap("swapped", "0", 0));
      for (const key of ["put", "swapped"])
        expect(Buffer.from((await store.get(key)).value).toString()).toBe(json);
    });

    test("a swap wins only over the revision that it names", async () => {
      const bucket = await open();
      expect([await bucket.swap("a", "none to replace", 7), await bucket.get("a")]).toEqual([
        undefined,
        undefined,
      ]);
      const first = await bucket.swap("a", 1, 0);
      expect(await bucket.swap("a", "second creation", 0)).toBeUndefined();
      const second = await bucket.swap("a", 2, first);
      expect(await bucket.swap("a", "stale", first)).toBeUndefined();
      expect(await bucket.list()).toEqual([{ key: "a", value: 2, revision: second }]);
      await bucket.put("a", 3);
      expect(await bucket.swap("a", "stale", second)).toBeUndefined();
    });

    test("among writes that arrive together, each learns its own result", async () => {
      const bucket = await open();
      const revisions = await Promise.all(range(30, 0).map((index) => bucket.swap(`k${index}`, "old", 0)));
      const kinds = [(index) => revisions[index], () => 0, (index) => revisions[index] + 1000];
      const results = await Promise.all(
        revisions.flatMap((_, index) => [
          bucket.delete(`other${index}`).then(() => []),
          bucket.swap(`k${index}`, "new", kinds[index % 3](index)),
        ]),
      );
      const stored = await Promise.all(range(30, 0).map((index) => bucket.get(`k${index}`)));
      expect(stored.map(({ value }) => value)).toEqual(
        revisions.map((_, index) => (index % 3 ? "old" : "new")),
      );
      expect(results.flat()).toEqual(stored.map((one, index) => (index % 3 ? undefined : one.revision)));
    });

    test("of many who change one record, one wins each time", async () => {
      const bucket = await open();
      const claims = await Promise.all(range(20).map((index) => bucket.swap("claim", index, 0)));
      expect(claims.filter(Boolean)).toEqual([(await bucket.get("claim")).revision]);
      await Promise.all(range(20).map(() => bucket.update("sum", (sum = 0) => sum + 1)));
      expect((await bucket.get("sum")).value).toBe(20);
    });

    test("an update from a copy that is out of date starts from the record as it is now", async () => {
      const bucket = await open();
      const addOne = (seen) => bucket.updateFrom("sum", seen, (sum = 0) => sum + 1);
      const first = await addOne(undefined);
      const second = await addOne(first);
      expect([(await addOne(first)).value, (await addOne(undefined)).value]).toEqual([3, 4]);
      await bucket.erase("sum");
      expect(await addOne(second)).toEqual(await bucket.get("sum"));
      expect((await bucket.get("sum")).value).toBe(1);
    });

    test.each(["delete", "erase"])("no revision comes again after %s", async (remove) => {
      const bucket = await open();
      const first = await bucket.swap("a", 1, 0);
      await bucket[remove]("a");
      await bucket[remove]("never-there");
      expect([await bucket.swap("a", "back", first), await bucket.list()]).toEqual([undefined, []]);
      expect(await bucket.swap("a", 2, 0)).toBeDefined();
      expect([await bucket.swap("a", "stale", first), (await bucket.get("a")).value]).toEqual([undefined, 2]);
    });

    test("a delete with a revision leaves a changed record alone", async () => {
      const bucket = await open();
      const first = await bucket.swap("a", 1, 0);
      const second = await bucket.swap("a", 2, first);
      await bucket.delete("a", first);
      expect((await bucket.get("a")).value).toBe(2);
      await bucket.delete("a", second);
      expect(await bucket.get("a")).toBeUndefined();
    });

    test("an expired record is absent to every call", async () => {
      const bucket = await open(1000);
      const first = await bucket.swap("a", 1, 0);
      await expect.poll(() => bucket.get("a")).toBeUndefined();
      expect([await bucket.list(), await bucket.swap("a", "stale", first)]).toEqual([[], undefined]);
      expect([undefined, first]).not.toContain(await bucket.swap("a", 2, 0));
    });

    test("filters match whole tokens", async () => {
      const bucket = await open();
      const keys = ["a", "a-b.c", "a.b", "a.b.c", "a.c.b", "aXb", "ab.c", "b.b"];
      await Promise.all(keys.map((key) => bucket.put(key, key)));
      const expected = {
        ">": keys,
        "a.>": ["a.b", "a.b.c", "a.c.b"],
        "*.b": ["a.b", "b.b"],
        "a.b": ["a.b"],
        "a-b.*": ["a-b.c"],
      };
      for (const [filter, found] of Object.entries(expected))
        expect(keysOf(await bucket.list(filter))).toEqual(found);
    });

    test("a scan gives every record once, however many pages it takes", async () => {
      const bucket = await open();
      const keys = range(1100).map((index) => `s.${index}`);
      await Promise.all([...keys, "t.1"].map((key) => bucket.put(key, 1)));
      await bucket.delete(keys.pop());
      const found = [];
      for await (const record of bucket.scan("s.>")) found.push(record);
      expect(keysOf(found)).toEqual(keys.sort());
    });
  });
}
