import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadServices } from "@cartwire/cli";
import { FORMAT, FORMAT_VERSION, INBOX } from "@cartwire/contracts";
import { permissionsOf } from "@cartwire/generator";
import { cartwire } from "@cartwire/harness/command.ts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const NATS_PERMISSIONS = permissionsOf(await loadServices());
const FIXTURES = join(ROOT, "packages/e2e/test/formats");
/** So that no message in a fixture ages out. */
const KEEP = { CARTWIRE_RETENTION_DAYS: "36500" };

/** Leaves order 1 exported, order 2 staged, order 3 in the inbox, and one dead letter. */
async function leaveWorkPending() {
  const system = await startOrderSystem({ env: KEEP });
  await system.post("orders/create", version(1, 5));
  await system.nextFile("id");
  await system.post("orders/create", version(2, 0));
  await system.send("orders/create", "{broken");
  await system.drained("cdp");
  await system.replica.stop();
  const gateway = await system.start(["shopify-gateway"]);
  await system.post("orders/create", version(3, 0));
  await gateway.stop();
  return system;
}

async function expectWorkFinished(system) {
  await system.post("orders/updated", version(1, 4));
  expect(await system.nextFile("id", "name")).toEqual(["2 v0", "3 v0"]);
  expect(await system.deadLetters()).toMatchObject([{ reason: "unreadable-body" }]);
  expect(await system.json("events", "search", "1")).toHaveLength(2);
}

test("a backup, restored into an empty system, finishes the pending work", async () => {
  const old = await leaveWorkPending();
  const backup = join(await scratchFolder(), "backup");
  await old.broker.manager.streams.add({ name: "BUSY", subjects: ["busy"] });
  const work = setInterval(() => old.broker.client.publish("busy", "work").catch(() => {}), 5);
  const refused = await old.cli("backup", backup).finally(() => clearInterval(work));
  expect([refused.stderr, existsSync(backup)]).toEqual([expect.stringContaining("Work kept moving"), false]);
  await old.broker.manager.streams.delete("BUSY");

  expect((await old.json("backup", backup)).streams).toBeGreaterThan(10);
  expect(await old.cli("backup", backup)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("exists"),
  });
  expect(await old.cli("restore", backup)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not empty"),
  });

  const restored = await scratchFolder();
  expect(await cartwire(["restore", backup, "--data", restored])).toMatchObject({ code: 0 });
  const from = join(await scratchFolder(), "data.tar.gz");
  execFileSync("tar", ["-czf", from, "-C", restored, "nats/jetstream"]);
  await expectWorkFinished(await startOrderSystem({ from, env: KEEP, now: "2026-03-02T11:00:00Z" }));

  await appendFile(join(backup, "INBOX.snapshot"), "x");
  expect((await cartwire(["restore", backup, "--data", await scratchFolder()])).stderr).toContain(
    "INBOX is damaged",
  );
});

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith(".tar.gz")))(
  "the data folder %s opens whole, and its pending work is finished",
  async (name) => {
    await expectWorkFinished(
      await startOrderSystem({
        from: join(FIXTURES, name),
        renew: true,
        env: KEEP,
        now: "2026-03-02T11:00:00Z",
      }),
    );
  },
);

test("this release's format has a fixture; WRITE_FIXTURE=1 makes it", async () => {
  const name = `format-${FORMAT_VERSION}.tar.gz`;
  if (process.env.WRITE_FIXTURE) {
    const system = await leaveWorkPending();
    const { streams } = system.broker.manager;
    for (const { config } of await streams.list().next())
      if (config.name !== "KV_leases") await streams.update(config.name, { max_age: 0 });
    await system.stopNats();
    execFileSync("tar", [
      "-czf",
      join(FIXTURES, name),
      "--owner=0",
      "--group=0",
      "-C",
      system.folder,
      "nats/jetstream",
    ]);
  }
  expect(readdirSync(FIXTURES)).toContain(name);
});

test("services and commands refuse data of a newer format, and leave it alone", async () => {
  const system = await startSystem();
  await (await system.broker.bucket(FORMAT)).put("version", FORMAT_VERSION + 1);
  await expect(system.start(["router"])).rejects.toThrow("Run a newer Cartwire");
  expect(await system.cli("status")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Run a newer Cartwire"),
  });
  expect(await system.broker.streamInfo(INBOX)).toBeUndefined();
});

test.each(readdirSync(join(ROOT, "services")))(
  "the credential of %s may write each bucket that it declares",
  (service) => {
    const source = join(ROOT, "services", service, "src");
    const declared = readdirSync(source, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => [
        ...readFileSync(join(source, name), "utf8").matchAll(/: BucketSpec<.+> = \{\s+name: "(\w+)"/g),
      ]);
    expect(NATS_PERMISSIONS[service].allow).toEqual(
      expect.arrayContaining(declared.map(([, name]) => `$KV.${name}.>`)),
    );
  },
);
