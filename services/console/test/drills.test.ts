import { createHmac } from "node:crypto";
import { describeInBrowser } from "@cartwire/harness/browser.ts";
import { range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { cells, startOrderSystem } from "@cartwire/harness/orders.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { sampleCustomer, sampleOrder, toJson } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { openConsole, PHONE } from "./page.ts";

// Each drill begins on the overview and ends at the partner. Whoever is on call has the page and nothing else.

const STORES = ["acme-fr", "acme-de"];
const hookSystem = (options) =>
  startWebhookSystem({
    stores: STORES.map((id) => storeConfig(id)),
    services: [...WEBHOOK_SERVICES, "console"],
    ...options,
  });

describeInBrowser("drills", (browser) => {
  test("SFTP is down overnight", async () => {
    const system = await startOrderSystem({
      stores: STORES,
      destination: { cutoffUtc: "22:00", deadlineUtc: "08:00" },
      services: ["shopify-gateway", "router", "cdp-order-adapter", "console"],
      // Nothing tries again by itself within the test.
      env: { CARTWIRE_RETRY_MS: "300000" },
    });
    const { post, drained, sftp, clock, files } = system;
    await post("orders/create", sampleOrder(1001));
    await post("orders/create", sampleOrder(2001), { store: "acme-de" });
    await drained("cdp");
    sftp.fault = () => "reset";
    clock.set("2026-03-03T06:30:00Z");

    const { page, sees, press, follow, concern, region } = await openConsole(browser(), system);
    const owed = concern("cdp owes the files of 2 stores");
    await sees("Next attempt", owed);
    expect(await owed.innerText()).toMatch(
      /SFTP.*2026-03-02 22:00:00.*2 events of acme-de, acme-fr.*Deadline\s+2026-03-03 08:00:00 in 1 h/s,
    );
    expect(await page.locator(".flow g.bad").textContent()).toBe("cdpowes files");

    await follow("Details", owed);
    await sees("success rate: 0 of 2 recent uploads");
    await press("Retry now cdp", region("State"));
    await sees(/SFTP/, page.locator(".outcome .bad"));

    sftp.fault = undefined;
    await press("Retry now cdp", region("State"));
    await sees("success rate: 2 of 6 recent uploads");
    await follow("Overview");
    await sees("Nothing needs attention.");
    const sent = await Promise.all(STORES.map(files));
    expect(sent.map((own) => own.map((file) => cells(file, "id")))).toEqual([
      [["1001", "1001"]],
      [["2001", "2001"]],
    ]);
  });

  test("a store has a wrong webhook secret, and the engineer has only a phone", async () => {
    const system = await hookSystem();
    const { send, post, bodies, settled } = system;
    const signed = (secret, id) => {
      const body = toJson(sampleOrder(id));
      const signature = createHmac("sha256", secret).update(body).digest("base64");
      return send("orders/create", body, { headers: { "x-shopify-hmac-sha256": signature } });
    };
    await post("orders/create", sampleOrder(2001), { store: "acme-de" });
    for (const id of range(3, 1001)) await signed("the shop's new secret", id);
    await signed("a stranger's guess", 666);

    const { page, sees, press, follow, concern, region } = await openConsole(browser(), system, {
      viewport: PHONE,
    });
    await follow("Correct the secret", concern("The webhooks of acme-fr are being rejected"));
    await sees(/^4, the last at/, region("Rejected requests"));
    await page.getByRole("textbox", { name: "The shop's webhook secret" }).fill(" the shop's new secret ");
    await press(/^Add and take in/);
    await sees(/The secret has been added.* 3 /);
    await settled();
    expect(
      bodies()
        .map(({ data }) => data.id)
        .sort(),
    ).toEqual(["1001", "1002", "1003", "2001"]);

    await expect.poll(async () => (await signed("the shop's new secret", 1004)).status).toBe(200);
    await follow("Overview");
    await sees("Nothing needs attention.");
    await follow("Audit log");
    await sees("added a webhook secret to acme-fr.");
    expect(await page.content()).not.toContain("new secret");
  });

  test("a partner refuses some orders", async () => {
    const system = await hookSystem();
    const { post, hook, bodies, settled } = system;
    hook.fault = ({ body }) =>
      body.data.currency === "CHF" ? { status: 422, body: { error: "Unknown currency CHF" } } : undefined;
    await post("orders/create", sampleOrder(1001));
    for (const id of range(3, 2001))
      await post("orders/create", sampleOrder(id, { currency: "CHF" }), { store: "acme-de" });
    await settled();

    const { page, sees, press, follow, concern, region } = await openConsole(browser(), system);
    await sees("3 events of acme-de", concern("hook has 3 dead letters for http-422"));
    await follow("hook", page.locator(".flow"));
    await sees("success rate: 1 of 4 attempts");
    await follow("See the attempt");
    await region("Timeline").getByText("Request and reply").click();
    await sees("Unknown currency CHF", region("Timeline"));
    await sees('"currency": "CHF"', region("Timeline"));

    // The partner has added the currency. One order proves that, and then the rest follow.
    hook.fault = undefined;
    await press("Retry at hook");
    await sees("delivered", region("Summary"));
    expect(bodies()).toHaveLength(2);

    await follow("Events");
    await page.getByLabel("Destination").selectOption("hook");
    await page.getByLabel("Status").selectOption("failed");
    await press("Search");
    await page.getByLabel("Select all 2 shown").check();
    await press("Retry the selected events");
    await follow("Overview");
    await sees("Nothing needs attention.");
    await settled();
    expect(
      bodies()
        .map(({ data }) => data.id)
        .sort(),
    ).toEqual(["1001", "2001", "2002", "2003"]);
  });

  test("a mapping was wrong for three days", async () => {
    const system = await startShopSystem({
      stores: STORES,
      columns: ["id", { name: "paid", from: "subtotal_price" }],
      routes: [{ events: ["order.*"], to: "file" }],
    });
    const { post, clock, drained, nextFile } = system;
    const paid = async (store) => [...new Set(cells(await nextFile(store), "id", "paid"))];
    const order = (id) => sampleOrder(id, { updated_at: new Date(clock.now()).toISOString() });
    await post("orders/create", order(1000));
    for (const day of [5, 6, 7]) {
      clock.set(`2026-03-0${day}T12:00:00Z`);
      await post("orders/create", order(1000 + day));
    }
    await post("orders/paid", { ...order(1007), updated_at: "2026-03-07T12:30:00Z" });
    await drained("file");
    expect(await paid()).toEqual(["1007 34.80"]);
    clock.set("2026-03-07T15:00:00Z");

    const { page, sees, press, follow, region } = await openConsole(browser(), system);
    await follow("file", page.locator(".flow"));
    const source = page.getByRole("textbox", { name: "columns[1] (paid)" });
    await source.fill("$sum(total_price");
    await press("Save: columns[1] (paid)");
    await sees(/Expected "\)"/, page.locator(".outcome .bad"));
    await source.fill("total_price");
    await press("Save: columns[1] (paid)");
    await sees("Make the same change in your configuration file.");

    await follow("replay", region("Mapping"));
    await follow("Last 3 days");
    await sees("4 events would be replayed.");
    await sees(/Also resend what was delivered.*--force/, region("Result"));
    expect(await region("By destination").locator("td").first().innerText()).toBe("0");
    await page.getByLabel("Also resend what was delivered").check();
    await press("Preview");
    await sees("a newer version has taken its place");
    expect(await region("By destination").locator("td").first().innerText()).toBe("3");
    await press("Replay them");
    await sees("Replayed 4 events.");
    await drained("file");
    expect(await paid()).toEqual(["1005 39.70", "1006 39.70", "1007 39.70"]);
  });

  test("why did this customer get no welcome?", async () => {
    const system = await startShopSystem();
    const { post, cdp, cloud, settled } = system;
    const welcomed = () => cloud.entries.filter((entry) => entry.EventDefinitionKey === "welcome").length;
    await post("customers/create", sampleCustomer(7001, { email: "first@example.com" })).then(settled);
    cloud.script(/events$/, { status: 400, body: { message: "The journey is not active." } });
    const customer = sampleCustomer(7002, { email: "second@example.com" });
    await post("customers/create", customer).then(settled);
    await post("customers/update", { ...customer, last_name: "Payer", updated_at: "2026-03-02T09:30:00Z" });
    await settled();
    expect([cdp.profiles.length, welcomed()]).toEqual([2, 1]);

    // The search leads with the later change, which is not the event that a welcome comes from.
    const { page, sees, press, follow, region } = await openConsole(browser(), system);
    await page.getByLabel("Find an event").fill("Second@example.com");
    await page.keyboard.press("Enter");
    await follow("7002", region("Events"));
    await sees('last_name: "Buyer" "Payer"', region("Story"));
    await sees(/failed sfmc .*400/, region("Story"));
    await follow("customer.created", region("Story"));
    await region("Timeline").getByText("The partner's reply").click();
    await sees("The journey is not active.", region("Timeline"));

    await press("Retry at sfmc");
    await sees("delivered sfmc", region("Summary"));
    await follow("Replay this event…");
    await sees("it has had its one journey");
    await press("Replay them anyway");
    await sees("Replayed 1 event.");
    await settled();
    expect(welcomed()).toBe(2);
  });
});
