import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stagedOrdersStream } from "@cartwire/contracts";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { cartwire } from "@cartwire/harness/command.ts";
import { owned, scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { cells } from "@cartwire/harness/orders.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { runJob } from "@cartwire/runtime";
import { readOrderFiles, startReceiver, startSftp } from "@cartwire/sandbox";
import { expect, test } from "vitest";

// Commit 7164d61 made this by running recipe.ts beside it, which says where each order was left. It holds a data
// folder, a backup of the same moment, and finished.json: what that release sent when it finished the work itself.
const FIXTURE = fileURLToPath(new URL("formats/work-1/made.tar.gz", import.meta.url));
const [FR, DE] = ["acme-fr", "acme-de"];

async function restoredBackup(made) {
  const data = await scratchFolder();
  expect(await cartwire(["restore", join(made, "backup"), "--data", data])).toMatchObject({ code: 0 });
  const archive = join(made, "restored.tar.gz");
  execFileSync("tar", ["-czf", archive, "-C", data, "nats/jetstream"]);
  return archive;
}

/** Starts today's services on the data, with both partners back at new addresses. */
async function upgrade(from, { pgpKeys, secret }) {
  const env = { CARTWIRE_RETENTION_DAYS: "36500" };
  const system = await startSystem({ from, renew: true, env, now: "2026-03-02T11:00:00Z" });
  const root = join(system.folder, "sftp");
  const sftp = await owned(startSftp(root));
  const hook = Object.assign(await owned(startReceiver()), { secret });
  await system.configure({
    stores: [FR, DE].map((id) => storeConfig(id)),
    destinations: [
      {
        id: "cdp",
        type: "cdp-order-file",
        pgpPublicKey: pgpKeys.publicKey,
        sftp: { ...sftp.login, directory: "in/{store}" },
      },
      { id: "hook", type: "webhook", url: hook.url, secret },
    ],
    routes: [
      { events: ["order.*"], to: "cdp" },
      { events: ["order.updated"], to: "hook" },
    ],
  });
  await system.start();
  return { ...system, hook, folderOf: (store) => join(root, "in", store) };
}

const byOrder = (webhooks) => webhooks.toSorted((a, b) => a.body.data.id - b.body.data.id);

test.each([
  ["data folder", () => FIXTURE],
  ["backup", restoredBackup],
])("the work in a %s of the first release is finished once, as that release would have", async (_, open) => {
  const made = await scratchFolder();
  execFileSync("tar", ["-xzf", FIXTURE, "-C", made]);
  const finished = JSON.parse(await readFile(join(made, "finished.json"), "utf8"));
  const system = await upgrade(await open(made), finished);
  const { hook, folderOf } = system;
  const settled = () => system.drained("cdp", "hook");
  const delivered = () => byOrder(hook.received).map(({ body }) => body.data.id);
  async function exportFiles(store) {
    const results = await runJob(system.broker, EXPORT_JOB, { action: "run", store });
    expect(results.map(({ error, warning }) => error ?? warning)).toEqual([undefined]);
    return readOrderFiles(folderOf(store), finished.pgpKeys.privateKey);
  }

  // What was parked, queued or in the inbox goes by itself, and the dead letter only when it is retried.
  await settled();
  expect(delivered()).toEqual(["3", "4", "5", "6", "22", "23"]);
  expect(await system.deadLetters()).toMatchObject([{ queue: "hook", reason: "http-422", entityId: "2" }]);
  await system.json("dead-letters", "retry", "--all");
  await settled();
  expect(byOrder(hook.received)).toMatchObject(byOrder(finished.webhooks));

  // A store's first file is that of the window that was closed, and its second has what was staged after it.
  const files = { [FR]: await exportFiles(FR), [DE]: await exportFiles(DE) };
  const ordersIn = (store) => files[store].map((file) => [...new Set(cells(file, "id", "name"))]);
  expect(ordersIn(FR)).toEqual([
    ["3 v0", "4 v0"],
    ["5 v0", "6 v0"],
  ]);
  expect(ordersIn(DE)).toEqual([["22 v0", "23 v0"], ["22 v5"]]);
  for (const store of [FR, DE]) {
    const [closed, next] = finished.files[store];
    expect(files[store]).toMatchObject([closed, { text: next.text }]);
  }
  // Encrypting again would give other bytes, so this is the very file that was owed.
  expect(await readFile(join(folderOf(FR), files[FR][0].name), "base64")).toBe(finished.owedBytes);
  expect(await system.messages(stagedOrdersStream("cdp"))).toEqual([]);

  // Whichever release sent an order, it is known as sent.
  await system.json("replay", "--since", "2026-03-01", "--yes");
  await settled();
  for (const store of [FR, DE]) expect((await exportFiles(store)).slice(2)).toMatchObject([{ rows: [] }]);
  expect([hook.requests.length, hook.complaints, await system.deadLetters()]).toEqual([7, [], []]);
});
