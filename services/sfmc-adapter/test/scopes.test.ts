import { calls, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { version } from "@cartwire/harness/orders.ts";
import { expect, test } from "vitest";
import { service } from "../src/index.ts";

test("a missing scope is named by doctor and holds the journey, which fires with its rows once it is granted", async () => {
  const { post, settled, cloud, deadLetters, replica } = await startCustomerSystem({
    to: { ims: "order.*" },
    services: ["shopify-gateway", "router", "ims", "sfmc-adapter"],
    env: { CARTWIRE_RETRY_MS: "2" },
  });
  const doctor = () => Promise.all(service(new URL(import.meta.url)).diagnose(replica.context, {}));
  const all = cloud.scopes;
  cloud.scopes = all.filter((scope) => scope !== "data_extensions_write");
  expect(await doctor()).toMatchObject([
    { status: "failed", detail: expect.stringContaining("lacks data_extensions_write") },
  ]);
  await post("orders/paid", version(1, 0, { financial_status: "paid", email: "buyer@example.com" }));
  await expect.poll(() => calls(cloud, /rowset$/).length).toBeGreaterThan(7);
  expect(cloud.entries).toEqual([]);

  cloud.scopes = all;
  await settled();
  expect([cloud.entries.length, cloud.rows.size, await deadLetters()]).toEqual([1, 1, []]);
  expect(await doctor()).toMatchObject([{ status: "ok" }]);
  cloud.scopes = ["data_extensions_write"];
  expect(await doctor()).toMatchObject([
    { status: "failed", detail: expect.stringContaining("journeys_read") },
  ]);
});
