import { queueStream } from "@cartwire/contracts";
import { owned, range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { cells, startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { holding } from "@cartwire/harness/people.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { sampleOrder, startReceiver, webhookBlock } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const ORPHANS = "Events wait for a destination that is gone";

test("a store with a new id keeps its waiting orders, its records and the reach of an erasure", async () => {
  const system = await startOrderSystem({
    stores: ["acme-fr", "acme-de"],
    sftp: { directory: "in/acme-fr" },
  });
  const { post, replica, exportNow, files } = system;
  await post("orders/updated", version(1, 5));
  await exportNow({ store: "acme-fr" });
  await post("orders/updated", version(2, 1));
  await post("orders/updated", version(3, 1, { email: "gone@example.com" }));
  await system.drained("cdp");

  // The other store takes the id that has become free.
  const stores = [storeConfig("acme-fr", { id: "france" }), storeConfig("acme-de", { id: "acme-fr" })];
  const { stdout } = await system.apply({ ...system.configFor({}, { directory: "in/acme-fr" }), stores });
  expect(stdout).toMatch(
    /rename +stores +acme-fr → france\n +! It is acme-fr under a new id, with its records/,
  );
  await post("orders/updated", version(1, 2));
  await system.drained("cdp");
  const erased = await replica.api("privacy/erase", { body: { store: "france", email: "gone@example.com" } });
  expect(erased).toMatchObject({ code: 200, store: "france" });
  expect((await replica.api("audit")).items[0]).toMatchObject({
    receipt: { store: "france" },
    sentence: expect.stringContaining(" of france, "),
  });
  expect(await holding(system.broker, "gone@example.com")).toEqual([]);

  expect(await exportNow({ store: "france" })).toMatchObject([{ store: "france" }]);
  expect((await files()).flatMap((file) => cells(file, "id", "name"))).toEqual(["1 v5", "2 v1"]);
  expect((await replica.api("events?store=france&query=2")).items).toMatchObject([
    { store: "france", status: "delivered" },
  ]);
  expect((await replica.api("events?store=acme-fr")).items).toEqual([]);
});

async function withWaiting(events) {
  const system = await startSystem();
  const receiver = await owned(startReceiver());
  const configOf = (id, changes) => ({
    destinations: [{ id, ...webhookBlock(receiver), ...changes }],
    routes: [{ events: ["order.*"], to: id }],
  });
  await system.configure(configOf("erp"));
  const replica = await system.start();
  await system.post("orders/create", sampleOrder(100));
  await system.drained("erp");
  await replica.api("destinations/pause", { body: { destination: "erp" } });
  for (const id of range(events)) await system.post("orders/create", sampleOrder(id));
  await system.drained();
  const delivered = () => receiver.received.map(({ body }) => Number(body.data.id)).sort((a, b) => a - b);
  return { ...system, replica, receiver, configOf, delivered };
}

test("the plan names changed fields, hides secrets and counts what waits; a rename carries work and records over", async () => {
  const { apply, configOf, delivered, receiver, replica, drained, broker, json } = await withWaiting(3);
  const next = {
    ...configOf("erp-eu", { renamedFrom: "erp", timeoutSeconds: 7, headers: { "X-Key": "hush-hush" } }),
    stores: [
      storeConfig("acme-fr", {
        id: "france",
        vendor: "Acme SA",
        webhookSecrets: ["a new secret", "secret of acme-fr"],
      }),
    ],
  };
  const plan = await apply(next, "--dry-run");
  for (const line of [
    "erp → erp-eu",
    "~ timeoutSeconds: 15 → 7",
    "+ headers.X-Key: (secret)",
    "~ vendor: Acme → Acme SA",
    "+ webhookSecrets[0]: (secret)",
    "~ routes[0].to: erp → erp-eu",
    "! 3 events wait for erp,",
    "! It stays paused.",
  ])
    expect(plan.stdout).toContain(line);
  expect((await replica.api("status")).queues.map(({ queue }) => queue)).toContain("erp");

  const applied = await apply(next);
  expect(applied.stdout.replace("DID ", "").replaceAll(" ", "")).toBe(
    plan.stdout.replace("WOULD", "").replaceAll(" ", ""),
  );
  const [entry] = (await replica.api("audit")).items;
  expect(entry).toMatchObject({
    action: "config apply",
    detail: {
      changes: expect.arrayContaining([expect.objectContaining({ key: "erp-eu", renamedFrom: "erp" })]),
    },
  });
  expect(JSON.stringify([plan, entry])).not.toMatch(/hush-hush|a new secret|secret of/);

  expect(await json("resume", "--all")).toEqual([{ destination: "erp-eu", paused: false }]);
  await replica.api("replay", { body: { confirm: true, destination: "erp-eu" } });
  await drained("erp");
  expect(delivered()).toEqual([1, 2, 3, 100]);
  expect(receiver.received.map(({ body }) => body.store)).toEqual(["acme-fr", "france", "france", "france"]);
  expect(receiver.complaints).toEqual([]);
  expect((await broker.streamInfo(queueStream("erp"))).config.subjects).toContain("cartwire.queue.erp-eu.>");
});

test("work whose destination is gone is announced, kept and alerted, and can be moved", async () => {
  const { apply, configOf, delivered, mails, cli, json, drained, replica } = await withWaiting(2);
  const other = configOf("erp-eu");
  const { stdout } = await apply({
    ...other,
    destinations: [
      ...other.destinations,
      { id: "feed", type: "live-feed", origins: ["https://shop.example"] },
    ],
  });
  expect(stdout).toContain("2 events wait for erp, and will be kept until");
  expect(stdout).toContain("give it `renamedFrom: erp`");
  await expect.poll(() => mails(ORPHANS)).toHaveLength(1);
  expect((await replica.api("status")).orphans).toMatchObject([{ destination: "erp", queued: 2 }]);

  const move = (queue, destination) => replica.api("orphans/move", { body: { queue, destination } });
  expect((await move("erp", "feed")).detail).toContain("a live-feed destination cannot read it");
  expect((await move("erp-eu", "feed")).detail).toContain("is in use");
  expect((await cli("orphans", "purge", "erp")).stdout).toContain("would delete 2 events");
  expect(await json("orphans", "move", "erp", "erp-eu")).toEqual({ events: 2 });
  await drained("erp-eu");
  expect(delivered()).toEqual([1, 2, 100]);
  expect((await replica.api("events?query=1")).items).toMatchObject([{ status: "delivered" }]);
});

test("staged orders follow a renamedFrom that comes late, and a purge deletes them", async () => {
  const system = await startOrderSystem();
  const named = (id, changes) => ({
    ...system.configFor({ id, ...changes }),
    routes: [{ events: ["order.*"], to: id }],
  });
  const orphans = async () => (await system.replica.api("orphans")).items;
  await system.post("orders/updated", version(1, 1));
  await system.drained("cdp");
  await system.configure(named("second"));
  await system.post("orders/updated", version(2, 1));
  await system.drained("second");
  await system.configure(named("third"));
  expect(await orphans()).toMatchObject([
    { destination: "cdp", staged: 1 },
    { destination: "second", staged: 1 },
  ]);

  expect(await system.json("orphans", "purge", "second", "--yes")).toEqual({ events: 1, purged: true });
  await system.configure(named("third", { renamedFrom: "cdp" }));
  await expect.poll(orphans).toEqual([]);
  await system.drained("third");
  expect(await system.nextFile("id")).toEqual(["1"]);
});
