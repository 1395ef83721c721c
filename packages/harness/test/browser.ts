import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe } from "vitest";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
if (!executablePath && !process.env.CI)
  console.warn("No Chromium on PATH or in CHROMIUM, so the browser tests are skipped.");

/** `define` gets a function that gives the browser. In CI a missing browser fails. */
export function describeInBrowser(name, define) {
  describe.runIf(executablePath || process.env.CI)(name, () => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath });
    });
    afterAll(() => browser?.close());
    define(() => browser);
  });
}
