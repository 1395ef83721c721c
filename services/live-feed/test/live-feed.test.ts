import { once } from "node:events";
import { connect } from "node:net";
import { FEED_PREFIX } from "@cartwire/contracts/live-feed";
import { describeInBrowser } from "@cartwire/harness/browser.ts";
import { owned, range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { sampleOrder, startHttpPartner } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";

const fresh = (id, changes) => sampleOrder(id, { created_at: "2026-03-02T09:59:00Z", ...changes });

async function startFeed(origin, changes) {
  const system = await startSystem();
  await system.configure({
    stores: [storeConfig(), storeConfig("private")],
    destinations: [{ id: "feed", type: "live-feed", origins: [origin], ...changes }],
    routes: [{ events: ["order.*"], stores: ["acme-fr"], to: "feed" }],
  });
  const { publicPort: port } = await system.start(["live-feed"]);
  await system.start(["shopify-gateway", "router", "live-feed"]);
  async function listen(store = "acme-fr", from = origin) {
    const leave = new AbortController();
    onTestFinished(() => leave.abort());
    return fetch(`http://127.0.0.1:${port}/feed/${store}`, {
      headers: { origin: from },
      signal: leave.signal,
    });
  }
  return { ...system, port, listen };
}

test("listeners of an allowed origin get each new order once, with only the allowed fields", async () => {
  const { listen, post, drained } = await startFeed("https://shop.example", {
    fields: ["title", "country_code"],
    maxConnections: 1,
  });
  const response = await listen();
  expect(
    [response, await listen(), await listen("private"), await listen("acme-fr", "https://other.example")].map(
      ({ status }) => status,
    ),
  ).toEqual([200, 503, 404, 403]);

  const lines = (title) => ({
    line_items: [{ product_id: 1, title }, { title: "Engraving for a named person" }],
  });
  for (const [topic, order] of [
    ["create", fresh(1, lines("A"))],
    ["paid", fresh(1, lines("A"))],
    ["create", sampleOrder(2)],
    ["create", fresh(3, { test: true })],
    ["create", fresh(4, lines("B\n\ndata: x"))],
  ])
    await post(`orders/${topic}`, order).then(() => drained("feed"));
  let text = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text.includes('"B')) break;
  }
  expect(text.match(/(?<=^data: ).*/gm).map(JSON.parse)).toEqual(
    ["A", "B\n\ndata: x"].map((title) => ({ country_code: "FR", line_items: [{ title }] })),
  );
});

test("a listener that does not read is dropped, and its place is free again", async () => {
  const { port, listen, broker } = await startFeed("https://shop.example", { maxConnections: 1 });
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => socket.destroy());
  socket.write("GET /feed/acme-fr HTTP/1.1\r\nHost: feed\r\nOrigin: https://shop.example\r\n\r\n");
  await once(socket, "readable");
  expect((await listen()).status).toBe(503);
  await expect
    .poll(async () => {
      for (const _ of range(20)) broker.connection.publish(`${FEED_PREFIX}.feed.acme-fr`, "x".repeat(30_000));
      return (await listen()).status;
    })
    .toBe(200);
});

describeInBrowser("the storefront's script", (browser) => {
  test("shows a new order on another origin's page, as text", async () => {
    let page;
    const storefront = await owned(
      startHttpPartner(() => ({ status: 200, headers: { "content-type": "text/html" }, body: page })),
    );
    const { port, post } = await startFeed(storefront.url);
    page = `<title>Shop</title><script src="http://127.0.0.1:${port}/feed/widget.js" data-store="acme-fr" async></script>`;
    const tab = await browser().newPage();
    onTestFinished(() => tab.close());
    await Promise.all([tab.waitForResponse(/feed\/acme-fr/), tab.goto(storefront.url)]);
    const title = '<img src=x onerror="document.title=1">';
    const shown = tab.getByRole("status").textContent();
    await post("orders/create", fresh(1, { line_items: [{ product_id: 1, title }] }));
    expect([await shown, await tab.title()]).toEqual([`Just ordered: ${title}`, "Shop"]);
  });
});
