import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { range, scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { version } from "@cartwire/harness/orders.ts";
import { SECRETS } from "@cartwire/harness/senders.ts";
import { startWebhookSystem } from "@cartwire/harness/webhooks.ts";
import { expect, test } from "vitest";
import { stringify } from "yaml";

const events = ["order.*"];

test("the first route whose filter passes is taken, and its transform keeps every digit", async () => {
  const { post, settled, bodies, trail } = await startWebhookSystem({
    routes: [
      {
        events,
        to: "hook",
        filter: "$number(total_price) >= 100",
        transform: '{"big": id, "total": total_price, "from": $store}',
      },
      { events, to: "hook", topics: ["orders/p*"], transform: '{"paid": id}' },
    ],
  });
  await post("orders/paid", version(820982911946154508n, 0, { total_price: "100.10" }));
  await post("orders/paid", version(2, 0, { total_price: "9" }));
  await post("orders/create", version(3, 0, { total_price: "9" }));
  await settled();
  expect(new Set(bodies())).toEqual(
    new Set([{ big: "820982911946154508", total: "100.10", from: "acme-fr" }, { paid: "2" }]),
  );
  expect((await trail("router")).find(({ entityId }) => entityId === "3")).toMatchObject({
    outcome: "skip",
    reason: "filtered",
  });
});

test.each([
  ["an endless loop", "($f := function($n) { $f($n + 1) }; $f(0))", "more than 1000 ms"],
  ["a runaway pattern", '$contains($pad("", 60, "a") & "!", /^(a+)+$/)', "more than 1000 ms"],
  ["a run-time error", "$number(email)", "JSONata gave D3030"],
  ["a reach for the host", '$string.constructor("return process")()', "JSONata gave T1006"],
  ["no truth value", "email", "neither true nor false"],
])("a filter with %s is a dead letter for its destination alone", async (_, faulty, detail) => {
  const { post, settled, bodies, deadLetters } = await startWebhookSystem({
    routes: [
      { events, to: "hook", filter: `id = "1" ? ${faulty} : true` },
      { events, to: "other" },
    ],
  });
  for (const id of [1, 2]) await post("orders/create", version(id, 0, { email: "private@example.com" }));
  await settled();
  expect([bodies().length, bodies("other").length]).toEqual([1, 2]);
  const letters = await deadLetters();
  expect(letters).toMatchObject([
    { reason: "rule-failed", for: "hook", detail: expect.stringContaining(detail) },
  ]);
  expect(JSON.stringify(letters)).not.toContain("private");
});

test("deduplication sends the first of a burst and its newest, whatever the order, and never mixes two orders", async () => {
  const { post, settled, bodies, outcomes, drained, start, replica } = await startWebhookSystem({
    routes: [{ events, to: "hook", dedupe: { fields: ["email"], windowSeconds: 4 } }],
  });
  await post("orders/updated", version(1, 1, { email: "a@example.com" }));
  await settled();
  await replica.stop();
  await start(["shopify-gateway"]);
  for (const [id, minute] of [
    [1, 2],
    [1, 5],
    [1, 3],
    [1, 4],
    [2, 1],
  ])
    await post("orders/updated", version(id, minute, { email: "a@example.com" }));
  await start(["router", "webhook-adapter"]);
  await drained("hook");
  const sent = bodies().map(({ data }) => `${data.id} ${data.name}`);
  expect(sent).toEqual(expect.arrayContaining(["1 v1", "1 v5", "2 v1"]));
  expect(sent.filter((one) => one.startsWith("1")).at(-1)).toBe("1 v5");
  // On a slow machine the first window is over before the burst, whose first version then opens the next.
  expect(
    (await outcomes("router")).filter((reason) => reason === "deduplicated").length,
  ).toBeGreaterThanOrEqual(2);
});

test("a destination's rate and concurrency hold across two replicas", async () => {
  const { post, settled, hook, start } = await startWebhookSystem({
    destination: { limits: { concurrency: 2, perMinute: 1200 } },
  });
  await start(["webhook-adapter"]);
  let [inHand, most] = [0, 0];
  hook.fault = async () => {
    most = Math.max(most, ++inHand);
    await new Promise((resolve) => setTimeout(resolve, hook.requests.length <= 8 ? 250 : 0));
    inHand -= 1;
  };
  await Promise.all(range(8).map((id) => post("orders/create", version(id, 0))));
  await settled();
  expect(most).toBe(2);

  const startedAt = Date.now();
  await Promise.all(range(21, 100).map((id) => post("orders/create", version(id, 0))));
  await settled();
  expect(hook.received).toHaveLength(29);
  expect(Date.now() - startedAt).toBeGreaterThanOrEqual(20 * 50);
});

test("`routes test` shows each destination's fate without a server, and `config check` names a faulty rule", async () => {
  const folder = await scratchFolder();
  const hook = (id) => ({
    id,
    type: "webhook",
    url: "https://example.com/",
    secret: SECRETS[0],
    headers: { "X-Key": "$" + "{KEY}" },
  });
  const write = (routes, stores = [storeConfig()]) =>
    writeFile(
      join(folder, "cartwire.yaml"),
      stringify({ stores, destinations: [hook("a"), hook("b")], routes }),
    );
  const run = (...args) => cartwire(args, { KEY: "k" }, folder);
  await writeFile(join(folder, "order.json"), `\ufeff${JSON.stringify(version(7, 0))}`, "utf16le");
  await write([
    { events, to: "a", transform: '{"n": id}' },
    { events, to: "b", filter: "false" },
  ]);
  expect(JSON.parse((await run("routes", "test", "order.json", "--json")).stdout)).toMatchObject([
    { destination: "a", verdict: "send", body: '{"n":"7"}' },
    { destination: "b", verdict: "filtered" },
  ]);
  expect(await cartwire(["routes", "test", "order.json"], {}, folder)).toMatchObject({ code: 0, stderr: "" });
  expect(await run("routes", "test", "order.json", "--topic", "nope")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not handled"),
  });

  await write(
    [{ events: ["checkout.abandoned"], to: "a" }],
    [storeConfig(), storeConfig("woo", { provider: "woocommerce" })],
  );
  await writeFile(join(folder, "cart.json"), '{"id": 1, "token": "t", "line_items": []}');
  const tried = (...args) => run("routes", "test", "cart.json", "--topic", "checkouts/update", ...args);
  expect((await tried()).stderr).toContain("Name the store that sends it with --store: acme-fr, woo.");
  expect((await tried("--store", "acme-fr")).stderr).toContain(
    "becomes checkout.abandoned, which goes to a.",
  );
  expect((await tried("--store", "woo")).stderr).toContain("a topic of Shopify, and woo runs on woocommerce");

  await write(
    [{ events, to: "a", filter: "id = (" }],
    [{ id: "mail", provider: "resend", webhookSecrets: ["plain text"], inbound: { auth: "token" } }],
  );
  const { stderr } = await run("config", "check", "cartwire.yaml");
  for (const part of [
    /:\d+: routes\[0\]\.filter: .*at character/,
    /inbound\.auth: resend has no such setting/,
    /not whsec_/,
  ])
    expect(stderr).toMatch(part);
  await write([], [{ id: "woo", provider: "woocommerce", webhookSecrets: ["s"] }]);
  expect((await run("config", "check", "cartwire.yaml")).stderr).toMatch(/brandOrgCode.*missing/);
});
