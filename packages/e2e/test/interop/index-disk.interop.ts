import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";

test("while the index's disk is full, events flow, a search says why it cannot, and an erasure waits", async ({
  skip,
}) => {
  const folder = await scratchFolder();
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=2m", "tmpfs", folder]).status !== 0)
    skip("mounting a tmpfs needs root");
  onTestFinished(() => execFileSync("umount", ["-l", folder]));
  const { post, settled, replica, bodies, trail, outcomes, broker, json } = await startWebhookSystem({
    services: [...WEBHOOK_SERVICES, "console"],
    env: { CARTWIRE_INDEX_DIR: folder },
  });
  await post("orders/create", sampleOrder(1)).then(settled);
  expect((await replica.api("events")).items).toHaveLength(1);

  const ballast = join(folder, "ballast");
  expect(() => writeFileSync(ballast, Buffer.alloc(2 ** 21))).toThrow("ENOSPC");
  await post("orders/create", sampleOrder(2)).then(settled);
  expect(await replica.api("events")).toMatchObject({
    code: 503,
    detail: expect.stringContaining("disk full"),
  });
  expect([bodies().length, (await replica.admin("/readyz")).status]).toEqual([2, 200]);
  expect(await json("events", "search")).toHaveLength(2);
  await post("customers/redact", {
    shop_id: 1,
    shop_domain: "acme-fr.myshopify.com",
    customer: { id: 7001 },
  });
  await expect
    .poll(async () => (await trail("privacy")).map(({ reason }) => reason))
    .toContain("index-unavailable");

  rmSync(ballast);
  await expect.poll(() => outcomes("privacy")).toEqual(["erased"]);
  expect(await holding(broker, "buyer@")).toEqual([]);
  expect((await replica.api("events?event=order.created")).items).toHaveLength(2);
});
