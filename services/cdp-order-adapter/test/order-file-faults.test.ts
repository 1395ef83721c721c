import { randomBytes } from "node:crypto";
import { readdir } from "node:fs/promises";
import { LEASES, queueStream, stagedOrdersStream } from "@cartwire/contracts";
import { EXPORT_CURSORS, exportLease, ORDER_ARCHIVE } from "@cartwire/contracts/order-file";
import { launch } from "@cartwire/harness/command.ts";
import { gate, owned, range } from "@cartwire/harness/fixtures.ts";
import { cells, startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { StorageError } from "@cartwire/runtime";
import { startProxy } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const FAILURE = "Shopify Order Adapter Flow Failure";
const idsOf = async (files) => (await files).map((file) => cells(file, "id"));

/** Gives `fault` for the nth request of one kind, and lets every other through. */
function nth(operation, count, fault) {
  let seen = 0;
  return (request) => (request.operation === operation && ++seen === count ? fault() : undefined);
}

test.each(["before", "after"])(
  "an export that breaks off %s any one of its writes still gives one whole file",
  async (when) => {
    const system = await startOrderSystem({ stores: range(30).map((step) => `step${step}`) });
    await expect.poll(async () => (await system.json("status")).orderFiles).toHaveLength(30);
    const { connection } = system.replica.context.broker;
    const request = connection.request.bind(connection);
    const isExportWrite =
      /^\$KV\.(export_cursors|exported_orders|order_files)\.|^\$O\.|STREAM\.PURGE\.STAGED/;
    let writesLeft = 0;
    connection.request = async (subject, ...rest) => {
      if (!isExportWrite.test(subject) || --writesLeft !== 0) return request(subject, ...rest);
      if (when === "after") await request(subject, ...rest);
      throw new Error("the process died here");
    };

    let step = 0;
    while (writesLeft <= 0) {
      const store = `step${++step}`;
      for (const order of [version(1, 0), version(1, 5), version(2, 0)])
        await system.post("orders/updated", order, { store });
      writesLeft = step;
      const [{ error }] = await system.exportNow({ store });
      expect(error ?? "none").toMatch(writesLeft > 0 ? "none" : "the process died here");
      if (writesLeft > 0) break;

      // The next run first finishes what was left, or closes the window if nothing had been written.
      await system.exportNow({ store });
      const [first, ...later] = await system.files(store);
      expect([cells(first, "id", "name"), later.flatMap(({ rows }) => rows)]).toEqual([["1 v5", "2 v0"], []]);
    }
    expect(step).toBeGreaterThan(10);
    expect((await system.broker.streamInfo(stagedOrdersStream("cdp"))).state.messages).toBe(0);
    expect(await system.deadLetters()).toEqual([]);
  },
);

test.each([
  ["WRITE", 1],
  ["RENAME", 1],
  ["OPEN", 2],
  ["RENAME", 2],
])("a SIGKILL at the upload's %s number %i still gives one whole file", async (operation, count) => {
  const now = new Date().toISOString();
  const cutoffUtc = new Date(Date.now() + 12 * 3_600_000).toISOString().slice(11, 16);
  const system = await startOrderSystem({
    services: ["shopify-gateway", "router"],
    now,
    destination: { cutoffUtc },
  });
  const doomed = launch(["serve", "cdp-order-adapter"], system.env);
  await doomed.logged("ready");
  system.sftp.fault = nth(operation, count, () => doomed.kill("SIGKILL").then(() => "reset"));

  await system.post("orders/create", version(1, 0));
  const exporting = system.exportNow();
  await doomed.ended;
  await system.start(["cdp-order-adapter"]);
  expect((await exporting)[0].error).toBeUndefined();
  expect(await idsOf(system.files())).toEqual([["1"]]);
});

test("a holder that was frozen past its lease adds no second file", async () => {
  const system = await startOrderSystem();
  const [frozen, thawed] = [gate(), gate()];
  const objects = await system.replica.context.broker.objects(ORDER_ARCHIVE);
  const put = objects.put.bind(objects);
  objects.put = async (...parameters) => {
    // Only this export freezes: the same replica's schedule may be the one that takes over.
    objects.put = put;
    const stored = await put(...parameters);
    frozen.open();
    return thawed.opened.then(() => stored);
  };
  await system.post("orders/create", version(1, 0));
  const exporting = system.exportNow();
  await frozen.opened;

  await system.broker.manager.streams.purge("KV_leases");
  await system.start(["cdp-order-adapter"]);
  await expect.poll(() => idsOf(system.files())).toEqual([["1"]]);
  thawed.open();
  expect((await exporting)[0].error).toBe("another process took over the export");
  expect(system.sftp.requests.filter(({ operation }) => operation === "RENAME")).toHaveLength(2);
});

test.each([
  ["a write that is acknowledged and dropped", "WRITE", "pretend", /kept 0 of the \d+ bytes/],
  ["a refused write", "WRITE", "deny", /Permission denied/i],
  ["silence in a write", "WRITE", "silence", /no answer within 2 s/],
  ["silence in a rename", "RENAME", "silence", /rename to .*no answer within 2 s/],
  ["a reset in a write", "WRITE", "reset", /could not write/],
  ["a rename whose answer is lost", "RENAME", "reset-after", /could not rename/],
])("%s is reported, and mended without help", async (_, operation, fault, cause) => {
  const { post, exportNow, sftp, files, mails } = await startOrderSystem({ sftp: { timeoutSeconds: 2 } });
  sftp.fault = nth(operation, 1, () => fault);
  await post("orders/create", version(1, 0));
  expect((await exportNow())[0].error).toMatch(cause);
  await expect.poll(() => idsOf(files())).toEqual([["1"]]);
  await expect.poll(() => mails(FAILURE)[0]?.text).toContain("Folder in/acme-fr (store acme-fr)");
});

test("a server that never greets, or shows another host key, is sent nothing", async () => {
  const { exportNow, sftp, configure, configFor } = await startOrderSystem({
    sftp: { hostKeys: [`SHA256:${"A".repeat(43)}`] },
  });
  expect((await exportNow())[0].error).toContain(
    `is not one of hostKeys; the server showed ${sftp.login.hostKeys[0]}`,
  );

  const proxy = await owned(startProxy(sftp.port));
  proxy.silence();
  await configure(configFor({}, { port: proxy.port, timeoutSeconds: 0.5 }));
  expect((await exportNow())[0].error).toMatch(/could not log in .*no answer within 0.5 s/);
  expect(sftp.requests).toEqual([]);
});

test("one store's failure holds no other, and raises an alert near the deadline", async () => {
  const { sftp, clock, files, mails, json, cli } = await startOrderSystem({ stores: ["acme-de", "acme-fr"] });
  await expect.poll(async () => (await json("status")).orderFiles).toHaveLength(2);
  sftp.fault = ({ path }) => (path.includes("acme-de") ? "deny" : undefined);
  clock.set("2026-03-02T15:01:00Z");
  await expect.poll(() => files("acme-fr")).toHaveLength(1);
  await expect.poll(() => mails(FAILURE)[0]?.text).toMatch(/Folder in\/acme-de .*Permission denied/i);
  expect(await cli("export", "run", "--store", "acme-de")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Permission denied/i),
  });
  expect(mails("Order file near its deadline")).toEqual([]);

  clock.set("2026-03-02T19:00:00Z");
  await expect
    .poll(() => mails("Order file near its deadline")[0]?.text)
    .toMatch(/acme-de .* due at 2026-03-02T19:30/);
  expect(mails("Order file near its deadline")[0].text).not.toContain("acme-fr");
  sftp.fault = undefined;
  await expect.poll(() => files("acme-de")).toMatchObject([{ name: "ACME-DE_20260302150000.txt.pgp" }]);
});

test.each(["resend", "retry"])(
  "export %s settles the file that is owed, and closes no window",
  async (action) => {
    // Until an attempt of the schedule's own has failed, and then for five minutes, it makes no other.
    const system = await startOrderSystem({ env: { CARTWIRE_RETRY_MS: "300000" } });
    const { sftp, clock, post, json, files, mails, broker } = system;
    await post("orders/create", version(1, 0));
    sftp.fault = () => "deny";
    clock.set("2026-03-02T15:01:00Z");
    await expect.poll(() => mails(FAILURE)).toHaveLength(1);
    const [{ name }] = await json("export", "list");

    sftp.fault = undefined;
    await json("export", action, ...(action === "resend" ? [name] : []));
    expect(await idsOf(files())).toEqual([["1"]]);
    const { value: cursor } = await (await broker.bucket(EXPORT_CURSORS)).get("cdp.acme-fr");
    expect([cursor.closed, cursor.openSince]).toEqual([undefined, "2026-03-02T15:00:00.000Z"]);
  },
);

test("a file of more than 20 MiB passes through the archive whole", async () => {
  const { post, drained, exportNow, files, folderOf } = await startOrderSystem({
    destination: { columns: ["id", "note"] },
    // Rows of megabytes can hold a busy machine's thread for longer than the tests' usual lease.
    env: { CARTWIRE_LEASE_MS: "60000", CARTWIRE_ACK_WAIT_MS: "60000" },
  });
  const notes = range(8).map(() => `n${randomBytes(2_800_000).toString("base64")}`);
  for (const [id, note] of notes.entries()) {
    await post("orders/create", version(id, 0, { note }));
    // The gateway shares its thread with the work on this order, and has four seconds for the next.
    await drained("cdp");
  }
  const [{ error, files: sent }] = await exportNow();
  expect(error).toBeUndefined();
  expect(sent[0].bytes).toBeGreaterThan(20 * 2 ** 20);
  expect((await files())[0].rows.map(({ note }, id) => note === notes[id])).toEqual(notes.map(() => true));
  expect(await readdir(folderOf())).toHaveLength(2);
});

test.each([queueStream("cdp").name, stagedOrdersStream("cdp").name])(
  "a window waits for an order that is parked because %s did not take it",
  async (stream) => {
    const system = await startOrderSystem({ env: { CARTWIRE_ACK_WAIT_MS: "20000" } });
    const { broker } = system.replica.context;
    const publish = broker.publish.bind(broker);
    let isRefusing = true;
    broker.publish = (spec, subject, ...rest) =>
      isRefusing && spec.name === stream && subject !== "parked"
        ? Promise.reject(new StorageError("no leader"))
        : publish(spec, subject, ...rest);
    const { streams } = broker.manager;
    const getMessage = streams.getMessage.bind(streams);
    streams.getMessage = async (...request) => {
      const message = await getMessage(...request);
      if (message?.subject.endsWith(".parked")) isRefusing = false;
      return message;
    };

    await system.post("orders/create", version(1, 0));
    await expect.poll(async () => (await system.trail()).map(({ outcome }) => outcome)).toContain("retry");
    await system.exportNow();
    expect(await idsOf(system.files())).toEqual([["1"]]);
  },
);

test("a file is whole although the consumer that reads its orders starts on a copy that lags", async () => {
  const system = await startOrderSystem();
  const { consumers } = system.replica.context.broker.manager;
  const add = consumers.add.bind(consumers);
  consumers.add = async (...request) => ({ ...(await add(...request)), num_pending: 0 });
  for (const id of [1, 2, 3]) await system.post("orders/create", version(id, 0));
  await system.exportNow();
  expect(await idsOf(system.files())).toEqual([["1", "2", "3"]]);
});

test("stores whose orders are stuck hold back no other store's file, however many they are", async () => {
  const stuck = range(5).map((number) => `stuck${number}`);
  const system = await startOrderSystem({
    stores: [...stuck, "well"],
    env: { CARTWIRE_ACK_WAIT_MS: "600000" },
  });
  const { post, clock, files, configure, configFor, outcomes } = system;
  const held = { events: ["order.*"], to: "cdp", dedupe: { fields: ["email"], windowSeconds: 3600 } };
  await configure({ ...configFor(), routes: [held] });
  await post("orders/create", version(1, 0), { store: "well" });
  for (const store of stuck) await post("orders/updated", version(1, 0), { store });
  await expect.poll(() => outcomes("cdp")).toHaveLength(6);
  for (const store of stuck) await post("orders/updated", version(1, 5), { store });

  clock.set("2026-03-02T15:01:00Z");
  await expect.poll(() => idsOf(files("well"))).toEqual([["1"]]);
  await post("orders/create", version(2, 0), { store: "well" });
  clock.set("2026-03-02T15:02:00Z");
  system.exportNow().catch(() => {});
  await expect.poll(() => idsOf(files("well"))).toEqual([["1"], ["2"]]);
  for (const store of stuck) expect(await files(store)).toEqual([]);
});

test("a resend takes the store's turn, so that no export can sweep its hidden copy away", async () => {
  const { sftp, post, drained, exportNow, json, files, broker } = await startOrderSystem();
  await post("orders/create", version(1, 0));
  await drained();
  await exportNow();
  const [{ name }] = await files();
  const leases = await broker.bucket(LEASES);
  const isHeld = async () => Boolean(await leases.get(exportLease("cdp.acme-fr")));

  let heldDuringUpload;
  sftp.fault = nth("WRITE", 1, async () => {
    heldDuringUpload = await isHeld();
  });
  await json("export", "resend", name);
  expect(heldDuringUpload).toBe(true);
});
