import { describeInBrowser } from "@cartwire/harness/browser.ts";
import axe from "axe-core";
import { expect, test } from "vitest";
import { DESK, openConsole, PHONE } from "./page.ts";
import { startTroubledSystem } from "./troubled.ts";

/** Pictures are worth a full evening's trade on the real clock. The checks need only a little of everything. */
const SIZE = process.env.SCREENSHOTS
  ? { markets: 12, orders: 150, endsAt: Date.now() + 60_000 }
  : { markets: 2, orders: 4, endsAt: Date.parse("2026-03-02T22:02:00Z") };

describeInBrowser("a console with real trouble in it", (browser) => {
  test("every view passes axe in light and dark, and fits a phone", { timeout: 400_000 }, async () => {
    const system = await startTroubledSystem(SIZE);
    const { api } = system.replica;
    await api("destinations/pause", { body: { destination: "ims" } });
    const [{ eventId }] = (await api("events?destination=erp&status=failed")).items;
    const { page, go, sees, shoot } = await openConsole(browser(), system);
    const views = {
      overview: ["", "Events per minute"],
      events: ["events", "Select all"],
      "no-events": ["events?query=nobody", "No event matches"],
      event: [`event?id=${eventId}`, "Its story"],
      stores: ["stores", "acme-de"],
      "store-rejected": ["store?id=acme-de", "Last webhook by topic"],
      "store-poll": ["store?id=acme-fr", "Poll now"],
      destinations: ["destinations", "Resume"],
      "destination-file": ["destination?id=cdp-orders", "recent uploads"],
      "destination-hook": ["destination?id=erp", "mean latency"],
      "dead-letters": ["dead-letters", "http-422"],
      "dead-letter-group": ["dead-letters?queue=erp", "All groups"],
      "order-files": [`order-files?destination=cdp-orders&store=acme-fr&day=${system.fileDay}`, "Resend"],
      replay: ["replay?preview=1&store=acme-de", "would be replayed"],
      audit: ["audit", "paused ims."],
    };
    await page.evaluate(axe.source);
    for (const [name, [path, text]] of Object.entries(views)) {
      await go(path);
      await sees(text);
      for (const [look, colorScheme, viewport] of [
        ["light", "light", DESK],
        ["dark", "dark", DESK],
        ["phone", "light", PHONE],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize(viewport);
        await shoot(`${name}-${look}`);
        const rules = look === "dark" ? '{ runOnly: ["color-contrast"] }' : "{}";
        const { violations } = await page.evaluate(`axe.run(${rules})`);
        const overflow = await page.evaluate("document.documentElement.scrollWidth - innerWidth");
        expect
          .soft({
            name,
            look,
            overflow,
            violations: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          })
          .toEqual({ name, look, overflow: 0, violations: [] });
      }
    }
  });
});
