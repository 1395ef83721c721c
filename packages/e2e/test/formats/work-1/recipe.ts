// Makes made.tar.gz. It runs among the tests of commit 7164d61, not here: see docs/guides/contributing.md.
import { execFileSync } from "node:child_process";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { EXPORT_CURSORS, parkedSource } from "@cartwire/contracts";
import { backlogOf } from "@cartwire/runtime";
import { startReceiver } from "@cartwire/sandbox";
import { expect, test, vi } from "vitest";
import { EXPORTED_ORDERS } from "../../../services/cdp-order-adapter/src/stage/ledger.ts";
import { owned, scratchFolder } from "./support/fixtures.ts";
import { pgpKeys, startOrderSystem, version } from "./support/orders.ts";

const [FR, DE] = ["acme-fr", "acme-de"];
const SERVICES = ["shopify-gateway", "router", "cdp-order-adapter"];

test("leave work in hand, save it, and note how this release finishes it", async () => {
  const system = await startOrderSystem({
    stores: [FR, DE],
    services: SERVICES,
    env: { CARTWIRE_RETENTION_DAYS: "36500" },
  });
  const { broker, sftp, replica, exportNow, drained } = system;
  const hook = await owned(startReceiver());
  const { stores, destinations, routes } = system.configFor();
  await system.configure({
    stores,
    destinations: [...destinations, { id: "hook", type: "webhook", url: hook.url, secret: hook.secret }],
    routes: [...routes, { events: ["order.updated"], to: "hook" }],
  });
  const sender = await system.start(["webhook-adapter"]);
  const order = (store, id, minute = 0, topic = "orders/updated") => {
    const line_items = [1, 2].map((line) => ({
      id: id * 10 + line,
      sku: `SKU-${id}-${line}`,
      title: 'Crème "brûlée"',
      quantity: line,
      price: `${id}.50`,
    }));
    const body = version(id, minute, { email: `${id}@example.com`, currency: "EUR", line_items });
    return system.post(topic, body, { store });
  };

  // Orders 1 and 21 are finished. The receiver refuses order 2, which is in the same file as order 1.
  await order(FR, 1);
  await order(DE, 21);
  await drained("cdp", "hook");
  hook.script(/POST/, { status: 422 });
  await order(FR, 2);
  await drained("cdp", "hook");
  await exportNow();
  const before = { webhooks: hook.received.length, [FR]: 1, [DE]: 1 };

  // Both partners go down. Order 3 is parked, and those after it wait behind the open breaker.
  hook.fault = () => "reset";
  sftp.fault = () => "reset";
  await order(FR, 3);
  await expect.poll(() => hook.requests.length).toBeGreaterThan(6);
  await order(FR, 4);
  // A repeat, which the build notes in the ledger without a row.
  await order(DE, 21);
  for (const id of [22, 23]) await order(DE, id);
  await drained("cdp");

  // The file of acme-fr is built and owed. The build for acme-de breaks off before order 23 is in the ledger.
  const ledger = await replica.context.broker.bucket(EXPORTED_ORDERS);
  const swap = ledger.swap.bind(ledger);
  const cut = vi.spyOn(ledger, "swap");
  cut.mockImplementation((key, record, revision) =>
    record.numbered.some((line) => line.includes("231"))
      ? Promise.reject(new Error("stopped for the upgrade"))
      : swap(key, record, revision),
  );
  expect(await exportNow()).toMatchObject([{ error: expect.any(String) }, { error: expect.any(String) }]);
  await sender.stop();

  // Order 5 and a change to order 22 are staged for the next window, and order 6 is in the inbox.
  await order(FR, 5);
  await order(DE, 22, 5, "orders/paid");
  await drained("cdp");
  await replica.stop();
  const gateway = await system.start(["shopify-gateway"]);
  await order(FR, 6);
  await gateway.stop();

  const cursors = await broker.bucket(EXPORT_CURSORS);
  const [owed, begun] = await Promise.all(
    [FR, DE].map(async (store) => (await cursors.get(`cdp.${store}`)).value.closed),
  );
  expect([owed.file.orders, owed.file.sentAt, begun.file]).toEqual([2, undefined, undefined]);
  const noted = (await (await broker.bucket(EXPORTED_ORDERS)).list()).map(({ value }) => value);
  expect(
    noted
      .filter(({ window }) => window === begun.name)
      .map(({ file }) => file === begun.name)
      .sort(),
  ).toEqual([false, true]);
  expect((await backlogOf(broker, parkedSource("hook"))).count).toBeGreaterThan(0);

  const made = await scratchFolder();
  const { streams } = broker.manager;
  for (const { config } of await streams.list().next())
    if (config.name !== "KV_leases") await streams.update(config.name, { max_age: 0 });
  await system.json("backup", join(made, "backup"));
  await system.stopNats();
  await cp(join(system.folder, "nats/jetstream"), join(made, "nats/jetstream"), { recursive: true });

  await system.restartNats();
  [hook.fault, sftp.fault] = [];
  system.clock.set("2026-03-02T11:00:00Z");
  await system.start([...SERVICES, "webhook-adapter"]);
  await drained("cdp", "hook");
  await system.json("dead-letters", "retry", "--all");
  await drained("cdp", "hook");
  await exportNow();
  const files = {};
  for (const store of [FR, DE])
    files[store] = (await system.files(store)).slice(before[store]).map(({ name, text }) => ({ name, text }));
  await writeFile(
    join(made, "finished.json"),
    JSON.stringify({
      pgpKeys,
      secret: hook.secret,
      webhooks: hook.received.slice(before.webhooks),
      files,
      owedBytes: await readFile(join(system.folderOf(FR), owed.name), "base64"),
    }),
  );
  execFileSync("tar", ["-czf", process.env.FIXTURE, "--owner=0", "--group=0", "-C", made, "."]);
});
