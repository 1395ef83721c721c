import { describeInBrowser } from "@cartwire/harness/browser.ts";
import { startTenantSystem } from "@cartwire/harness/tenants.ts";
import axe from "axe-core";
import { expect, onTestFinished, test } from "vitest";

describeInBrowser("the tenants' portal", (browser) => {
  test("shows one tenant's destinations and attempts, and changes them", async () => {
    const { outpost, subscribe, settled } = await startTenantSystem();
    const [mine, theirs] = [await subscribe("<b>me</b>"), await subscribe("them")];
    await outpost.publish({ tenantId: "<b>me</b>", topic: "<i>made</i>", data: {} }).then(settled);
    const page = await browser().newPage();
    onTestFinished(() => page.close());
    await page.goto((await outpost.tenants.getPortalUrl("<b>me</b>", "light")).redirectUrl);

    await page.getByRole("button", { name: "Send again" }).click();
    await expect.poll(() => mine.received).toHaveLength(2);
    await page.getByRole("button", { name: "Disable" }).click();
    await page.getByText("(disabled)").waitFor();
    await page.getByLabel("URL").fill(`${mine.url}/second`);
    await page.getByRole("button", { name: "Add" }).click();
    await page.getByRole("cell", { name: "/second" }).waitFor();

    const text = await page.locator("main").innerText();
    expect([
      text.includes("<b>me</b>"),
      text.includes("<i>made</i>"),
      text.includes(theirs.url),
      page.url().includes("token"),
    ]).toEqual([true, true, false, false]);
    await page.evaluate(axe.source);
    expect((await page.evaluate("axe.run()")).violations.map(({ id }) => id)).toEqual([]);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/portal.png` });
  });
});
