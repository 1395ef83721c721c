import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const PACKAGES = join(import.meta.dirname, "../..");
const TIMEOUT = 600_000;

const chaos = (...flags) =>
  new Promise((resolve) => {
    const args = [join(PACKAGES, "bench/dist/chaos.js"), "--short", ...flags];
    execFile(process.execPath, args, { timeout: TIMEOUT - 10_000 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });

/** A copy of the built command that acknowledges each message before it handles it. */
function withEarlyAck() {
  const copy = mkdtempSync(join(tmpdir(), "cartwire-test-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync(join(PACKAGES, "cli/dist"), copy, { recursive: true });
  writeFileSync(join(copy, "package.json"), '{"type":"module"}');
  const take = "  take(message) {";
  const files = readdirSync(copy)
    .map((name) => join(copy, name))
    .filter((file) => file.endsWith(".js") && readFileSync(file, "utf8").includes(take));
  expect(files).toHaveLength(1);
  writeFileSync(files[0], readFileSync(files[0], "utf8").replace(take, `${take} message.ack();`));
  return join(copy, "cartwire.js");
}

test("every promise holds in a short run", { timeout: TIMEOUT }, async () => {
  const { code, output } = await chaos();
  console.log(output);
  expect(output).toContain("Every promise held.");
  expect(code).toBe(0);
});

test("an ack that comes too early is found as lost events", { timeout: TIMEOUT }, async () => {
  const flags = ["--only", "kill webhook-adapter", "--patience", "25"];
  const { code, output } = await chaos("--cartwire", withEarlyAck(), ...flags);
  expect(output).toMatch(/ailing receiver: lost version \d of/);
  expect(code).toBe(1);
});
