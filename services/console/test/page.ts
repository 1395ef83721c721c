import { join } from "node:path";
import { ADMIN_TOKEN } from "@cartwire/harness/fixtures.ts";
import { expect, onTestFinished } from "vitest";

export const DESK = { width: 1360, height: 820 };
export const PHONE = { width: 390, height: 844 };

/** Signs in to a system's console. The test fails on a script error, or on a request to any other origin. */
export async function openConsole(
  browser,
  { replica, clock },
  { token = ADMIN_TOKEN, viewport = DESK } = {},
) {
  const origin = `http://127.0.0.1:${replica.adminPort}`;
  const page = await browser.newPage({ viewport });
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
  page.on("request", (request) => !request.url().startsWith(origin) && faults.push(request.url()));
  page.on("dialog", (dialog) => dialog.accept());
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  await page.clock.setSystemTime(clock.now());
  await page.goto(`${origin}/#token=${token}`);
  return {
    page,
    go: (path) => page.goto(`${origin}/#/${path}`),
    sees: (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor(),
    press: (name, within = page) => within.getByRole("button", { name }).click(),
    follow: (name, within = page) => within.getByRole("link", { name }).first().click(),
    region: (name) => page.getByRole("region", { name, exact: true }),
    concern: (name) => page.getByRole("article", { name }),
    async shoot(name) {
      const { SCREENSHOTS } = process.env;
      if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
    },
  };
}
