import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { readOrderFiles } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, read } from "./tools.ts";

/** Each block of commands, with the output that the page shows for it. */
const STEPS = [...read("docs/tutorial.md").matchAll(/^```sh\n(.*?)^```\n(?:\n```text\n(.*?)\n```)?/gms)].map(
  ([, commands, shown = ""]) => ({ commands, shown: shown.split("\n").filter(Boolean) }),
);

const patternOf = (line) =>
  new RegExp(`^${line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll("…", ".*")}$`, "m");

/** One shell in a process group of its own, which ends at the first command that fails. */
function openTerminal(folder) {
  const { PATH, HOME, XDG_CACHE_HOME } = process.env;
  const shell = spawn("bash", ["-eu", "-o", "pipefail", "-O", "expand_aliases"], {
    cwd: ROOT,
    env: { PATH, HOME, XDG_CACHE_HOME, TMPDIR: folder, CARTWIRE_PORT: "0", CARTWIRE_ADMIN_PORT: "0" },
    detached: true,
  });
  const closed = once(shell, "close");
  onTestFinished(async () => {
    if (!shell.stdout.closed) process.kill(-shell.pid, "SIGKILL");
    await closed;
  });
  let screen = "";
  for (const stream of [shell.stdout, shell.stderr])
    stream.setEncoding("utf8").on("data", (text) => {
      screen += text;
    });

  async function type({ commands, shown = [] }) {
    screen = "";
    shell.stdin.write(`${commands}\necho "[done]"\n`);
    await expect.poll(() => screen.includes("[done]") || shell.exitCode !== null).toBe(true);
    expect(shell.exitCode, `${commands}\n${screen}`).toBeNull();
    for (const line of shown) await expect.poll(() => screen).toMatch(patternOf(line));
    return screen;
  }
  return { type, close: () => shell.stdin.end() && closed };
}

test("the tutorial's commands print what it shows, and lead to a decrypted file and a journey", async () => {
  const terminal = openTerminal(await scratchFolder());
  let printed = "";
  for (const step of STEPS) printed += await terminal.type(step);
  const [folder] = (await terminal.type({ commands: "pwd" })).split("\n");
  const privateKey = await terminal.type({
    commands:
      "gpg --homedir keyring --armor --export-secret-keys; gpgconf --homedir keyring --kill gpg-agent",
  });
  // Its output closes only when the background jobs have ended too.
  expect(await terminal.close()).toEqual([0, null]);
  expect(printed).not.toMatch(/warning/i);
  const written = (name) => readFileSync(join(folder, name), "utf8");

  const files = await readOrderFiles(join(folder, "partners/sftp/Incoming/Shopify/FRA"), privateKey);
  expect(written("orders.csv")).toBe(files.map(({ text }) => text).join(""));
  expect(files.flatMap(({ rows }) => rows)).toMatchObject([
    { id: "1001", "line_items-title": "Green tea", "line_items-quantity": "2", "line_items-price": "12.00" },
    { id: "1001", "line_items-title": "Mug", "line_items-quantity": "1", "line_items-price": "9.00" },
  ]);

  const [, individualId] = /created the profile of (.+)\./.exec(printed);
  expect(written("partners/journeys.jsonl").trim().split("\n").map(JSON.parse)).toMatchObject([
    {
      EventDefinitionKey: "APIEvent-welcome",
      ContactKey: individualId,
      Data: { IndividualId: individualId },
    },
  ]);

  const addresses = written("partners/env");
  const again = await cartwire(["partners"], {}, folder);
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("partners exists") });
  expect(written("partners/env")).toBe(addresses);
});
