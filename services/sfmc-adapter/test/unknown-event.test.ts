import { startCustomerSystem } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { version } from "@cartwire/harness/orders.ts";
import { expect, test } from "vitest";

test("a journey whose event is not defined waits while another fires, and goes out once it is", async () => {
  const journeys = { welcome: {} };
  const { post, signUp, settled, cloud, deadLetters } = await startCustomerSystem({
    to: { cdp: "customer.*", ims: "order.*" },
    cdp: { afterDelivery: "ims" },
    journeys,
    services: [
      "shopify-gateway",
      "router",
      "agreements-validator",
      "cdp-profile-adapter",
      "ims",
      "sfmc-adapter",
    ],
    env: { CARTWIRE_RETRY_MS: "2" },
  });
  const tries = () => cloud.requests.filter(({ body }) => body.EventDefinitionKey === "order").length;
  for (const id of range(6))
    await post("orders/paid", version(id + 1, 0, { financial_status: "paid", email: "buyer@example.com" }));
  await expect.poll(tries).toBeGreaterThan(5);
  expect(await deadLetters()).toEqual([]);
  await signUp(7);
  await expect.poll(() => cloud.entries.length).toBe(1);
  await expect.poll(tries).toBeGreaterThan(tries() + 3);

  journeys.order = {};
  await settled();
  expect([cloud.entries.length, await deadLetters()]).toEqual([7, []]);
});
