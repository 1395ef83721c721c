import { execFileSync } from "node:child_process";
import { mkdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { holdFolder } from "@cartwire/commands/folder-lock";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { expect, onTestFinished, test, vi } from "vitest";
import { upOn } from "./up.ts";

test("it waits for an outside NATS with its ports open, and can be stopped meanwhile", async () => {
  const system = await startSystem();
  await system.stopNats();
  const { start } = await upOn({ env: { NATS_URL: system.env.NATS_URL } });
  expect((await (await start()).kill()).code).toBe(0);

  const up = await start();
  expect([await up.problems(), await up.post(1)]).toEqual(["waiting for NATS", 503]);
  await system.restartNats();
  await up.logged("ready");
  expect(await up.post(1)).toBe(200);
});

test("a frozen one keeps its folder, with its own NATS or another", async () => {
  const { NATS_URL } = (await startSystem()).env;
  await Promise.all(
    [{}, { NATS_URL }].map(async (env) => {
      const { start, refused, data } = await upOn({ env });
      const first = await start();
      await first.logged("ready");
      const connection = await readFile(join(data, "connection.json"), "utf8");
      first.child.kill("SIGSTOP");
      const second = await refused().finally(() => first.child.kill("SIGCONT"));

      expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining("Another Cartwire") });
      expect(await readFile(join(data, "connection.json"), "utf8")).toBe(connection);
      await expect.poll(() => first.post(1)).toBe(200);
      expect((await first.kill()).code).toBe(0);
    }),
  );
});

test("where there is no flock, perl takes the same lock", async () => {
  const folder = await scratchFolder();
  await mkdir(join(folder, "bin"));
  vi.stubEnv("PATH", join(folder, "bin"));
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(holdFolder(folder)).rejects.toThrow("neither flock nor perl");

  await symlink("/usr/bin/perl", join(folder, "bin/perl"));
  const lock = await holdFolder(folder);
  const tryIt = () =>
    execFileSync("perl", ["-e", "open F, shift; print flock(F, 6) ? 'free' : 'held'", folder]).toString();
  expect(tryIt()).toBe("held");
  await lock.close();
  expect(tryIt()).toBe("free");
});

test("a secrets.json that is lost, damaged or another's is named, and left as it is", async () => {
  const { start, refused, data } = await upOn();
  const first = await start();
  await first.logged("ready");
  await first.kill();
  const file = join(data, "secrets.json");
  const { CARTWIRE_SECRET_KEY, ...tokens } = JSON.parse(await readFile(file, "utf8"));

  for (const [content, cause] of [
    [undefined, "is missing"],
    ["", "not valid JSON"],
    ["null", "not an object"],
    [JSON.stringify(tokens), "lacks it"],
    [JSON.stringify({ CARTWIRE_SECRET_KEY: "x".repeat(64) }), "holds another"],
  ]) {
    await (content === undefined ? rm(file) : writeFile(file, content));
    const { code, stderr } = await refused();
    expect([code, stderr]).toEqual([1, expect.stringMatching(`secrets.json.*${cause}.*Put back a copy`)]);
    expect(await readFile(file, "utf8").catch(() => undefined)).toBe(content);
  }

  await writeFile(file, JSON.stringify({ CARTWIRE_SECRET_KEY }));
  await (await start()).logged("ready");
  expect(JSON.parse(await readFile(file, "utf8"))).toMatchObject({
    CARTWIRE_SECRET_KEY,
    CARTWIRE_ADMIN_TOKEN: expect.any(String),
  });
});

test("no key is made for an outside NATS that has one", async () => {
  const system = await startSystem();
  await system.configure({});
  const { refused, data } = await upOn({ env: { NATS_URL: system.env.NATS_URL } });
  expect(await refused()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("secrets.json is missing"),
  });
  await expect(readFile(join(data, "secrets.json"))).rejects.toThrow("ENOENT");
});
