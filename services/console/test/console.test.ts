import { describeInBrowser } from "@cartwire/harness/browser.ts";
import { ADMIN_TOKEN, READER_TOKEN } from "@cartwire/harness/fixtures.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { openConsole } from "./page.ts";

const HOSTILE = '<img src=x onerror="document.title=1"><script>document.title=1</script>';

describeInBrowser("the console in Chromium", (browser) => {
  async function open(token = ADMIN_TOKEN) {
    const system = await startShopSystem();
    system.cdp.script(/^POST .*profiles$/, { status: 400, body: "Gender is required" });
    system.cloud.script(/events$/, { status: 503 });
    await system.post("orders/create", sampleOrder(1042, { id: 820982911946154508n, note: HOSTILE }));
    await system.post("orders/create", sampleOrder(1043, { name: HOSTILE, financial_status: "pending" }));
    await system.post("customers/create", sampleCustomer(7001)).then(system.settled);
    const file = await system.nextFile();

    return { ...system, file, ...(await openConsole(browser(), system, { token })) };
  }

  test("the grid of files shows what verify has found", async () => {
    const { page, go, sees, admin, cli } = await open();
    const verify = () => cli("verify", "--day", "2026-03-02");
    await verify();
    await go("order-files");
    await page.getByRole("link", { name: /2026-03-02, sent, verified$/ }).waitFor();
    admin.orders.push(sampleOrder(1044));
    await verify();
    await page.reload();
    await page.getByRole("link", { name: /sent, 1 unexplained$/ }).click();
    await sees("to file: no webhook has come for it");
  });

  test("an order is found by keyboard, its file is named, and payloads stay text", async () => {
    const { page, sees, file, go } = await open();
    await sees("Flow");
    expect(page.url()).not.toContain(ADMIN_TOKEN);
    await page.keyboard.press("/");
    await page.keyboard.type("#1042\n");
    await sees(file.name);
    await page.getByRole("link", { name: "#1042" }).press("Enter");
    await page.reload();
    await sees(/→ 503 in \d+ ms/);
    expect(await page.getByRole("region", { name: "Payload" }).textContent()).toContain(
      '"id": 820982911946154508',
    );
    await go("events");
    await sees(HOSTILE);
    expect([await page.title(), await page.locator("img").count()]).toEqual(["Events · Cartwire", 0]);
  });

  test("retry, pause, resend and replay do what they say", async () => {
    const { go, sees, press, cdp, sftp, json, page } = await open();
    await go("dead-letters");
    await press(/^Retry all 1/);
    await sees("No dead letters");
    await expect.poll(() => cdp.profiles).toHaveLength(1);

    await go("destinations");
    await press("Pause cdp");
    await sees("paused");

    await go("order-files");
    await page.getByRole("link", { name: /^2 orders of acme-fr/ }).click();
    await press(/^Resend/);
    await sees(/^Sent\.$/);
    expect(sftp.requests.filter(({ operation }) => operation === "RENAME")).toHaveLength(4);

    await go("replay");
    await page.getByLabel("Event", { exact: true }).fill("order.*");
    await press("Preview");
    await sees("2 events would be replayed");
    await press("Replay them");
    await sees("Replayed 2 events");
    expect((await json("audit")).map(({ action }) => action)).toEqual([
      "replay",
      "export resend",
      "pause",
      "dead-letters retry",
    ]);
  });

  test("a wrong token is refused, the read-only one sees masks and no working buttons, and an outage is said", async () => {
    const { page, go, sees, press, replica } = await open("a-guess");
    await sees("That token was refused");
    await page.getByLabel("Token").fill(READER_TOKEN);
    await press("Sign in");
    await go("events");
    await sees("•••");
    await go("destinations");
    expect(await page.getByRole("button", { name: "Pause cdp" }).isDisabled()).toBe(true);
    await replica.stop();
    await sees("Cartwire does not answer");
  });
});
