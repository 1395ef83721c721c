import { concernKey, DEAD_LETTERS } from "@cartwire/contracts";
import { range } from "@cartwire/harness/fixtures.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { expect, test } from "vitest";

/** What `cartwire_attention` lists, in the form of the API's concerns. */
async function measured(replica) {
  const text = await (await replica.admin("/metrics")).text();
  return [...text.matchAll(/^cartwire_attention\{(.*)\} 1$/gm)].map(([, labels]) =>
    Object.fromEntries([...labels.matchAll(/(\w+)="(.*?)"/g)].map(([, name, value]) => [name, value])),
  );
}

const listed = (concerns) => concerns.map((one) => `${one.severity} ${concernKey(one)}`).sort();

test("the API, `status` and the metrics agree on an owed file, a wrong secret, a failing poll and storage", async () => {
  // The command judges by the real clock.
  const system = await startShopSystem({
    now: new Date().toISOString(),
    stores: ["acme-fr", "acme-de"],
    env: { CARTWIRE_QUEUE_MB: "1" },
  });
  const { replica, sftp, shops, broker } = system;
  const status = () => replica.api("status");
  const attention = async () => (await status()).attention;
  const fileQueue = async () => (await status()).queues.find(({ queue }) => queue === "file");
  await system.post("orders/create", sampleOrder(1));
  await system.drained("file", "ims");
  expect(await attention()).toEqual([]);
  expect(await fileQueue()).toMatchObject({ state: "idle" });

  sftp.fault = ({ path }) => (path.includes("acme-fr") ? "deny" : undefined);
  shops[1].fault = () => ({ status: 403, body: { errors: "no scope" } });
  await system.nextFile();
  await system.reconfigure({ reconcileMinutes: 15 });
  const stranger = { ...system.shop("acme-de"), secret: "another" };
  for (const id of range(3)) await sendWebhook(stranger, { topic: "orders/create", body: sampleOrder(id) });
  const filler = await broker.publish(DEAD_LETTERS, "work", "x".repeat(900_000), { id: "big" });

  await expect.poll(attention).toMatchObject([
    {
      kind: "file-owed",
      severity: "critical",
      stores: ["acme-fr"],
      events: 1,
      detail: expect.stringContaining("Permission denied"),
      command: "cartwire retry file",
      page: "destination?id=file",
    },
    { kind: "rejected", severity: "critical", stores: ["acme-de"], events: 3, page: "store?id=acme-de" },
    { kind: "storage", severity: "warning", part: "DEAD_LETTERS" },
    { kind: "poll-failing", store: "acme-de", part: "reconcile", detail: expect.stringContaining("403") },
    { kind: "orphans", destination: "work" },
  ]);
  const found = await attention();
  expect(await fileQueue()).toMatchObject({ state: "owes-files" });
  await expect.poll(async () => listed(await measured(replica))).toEqual(listed(found));
  const { stdout } = await system.cli("status");
  expect(stdout.match(/^(CRITICAL|WARNING): .*/gm)).toEqual(
    found.map(({ severity, title }) => `${severity.toUpperCase()}: ${title}`),
  );
  expect(stdout).toMatch(/Affected: 1 event of acme-fr\n +Deadline: \S+T19:30/);

  sftp.fault = undefined;
  shops[1].fault = undefined;
  await broker.manager.streams.deleteMessage(DEAD_LETTERS.name, filler);
  await replica.api("destinations/retry", { body: { destination: "file" } });
  await system.post("orders/create", sampleOrder(9), { store: "acme-de" });
  // The rejected requests may be orders, so they stay in sight until somebody has dealt with them.
  await expect.poll(attention).toMatchObject([{ kind: "rejected", severity: "warning" }]);
  await expect.poll(() => measured(replica)).toMatchObject([{ kind: "rejected", severity: "warning" }]);
  await expect.poll(fileQueue).toMatchObject({ state: "clear" });
});

test("a file and a poll whose services have stopped are missed, although nothing has failed", async () => {
  const system = await startShopSystem({ admin: { reconcileMinutes: 15 } });
  const { replica, clock } = system;
  await expect.poll(async () => (await replica.api("status")).orderFiles).toHaveLength(1);
  await system.ask("reconcile");
  await replica.stop();
  const { api } = await system.start(["console"]);
  expect((await api("status")).attention).toEqual([]);

  clock.set("2026-03-03T20:00:00Z");
  expect((await api("status")).attention).toMatchObject([
    {
      title: "file is late with the file of 1 store",
      since: "2026-03-02T23:59:00.000Z",
      deadline: "2026-03-03T19:30:00.000Z",
      detail: expect.stringContaining("running?"),
    },
    { title: "The reconciliation of acme-fr has stopped" },
  ]);
});
