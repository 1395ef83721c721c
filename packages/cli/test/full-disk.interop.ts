import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { openSync, rmSync, statfsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { quietPort } from "@cartwire/embedded-nats";
import { owned, QUICK, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { connectToNats } from "@cartwire/runtime";
import { expect, onTestFinished, test } from "vitest";
import { runLocalNats } from "../src/system/local-nats.ts";
import { portsOf, upOn } from "./up.ts";

/** 100 MiB, of which the server wants 2 free. */
async function smallDisk(skip) {
  const data = await scratchFolder();
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=100m", "tmpfs", data]).status !== 0)
    skip("mounting a tmpfs needs root");
  onTestFinished(() => execFileSync("umount", ["-l", data]));
  const ballast = join(data, "ballast");
  return {
    data,
    fill(leaving = 0) {
      const { bavail, bsize } = statfsSync(data);
      execFileSync("fallocate", ["-l", `${bavail * bsize - leaving}`, ballast]);
    },
    free: () => rmSync(ballast),
  };
}

test("a disk that fills up is named, and all that was accepted is there when it has room", async ({
  skip,
}) => {
  const disk = await smallDisk(skip);
  const { start, cli } = await upOn({ data: disk.data });
  const up = await start();
  await up.logged("ready");
  expect(await up.post(1)).toBe(200);

  disk.fill(1_000_000);
  await expect.poll(up.problems).toMatch(/the disk of .* is full/);
  await expect.poll(up.problems).toContain("not connected");
  expect(await up.post(2)).toBe(503);
  disk.free();
  await expect.poll(up.problems).toBe("");
  expect([await up.post(3), up.output.stdout]).toEqual([200, expect.stringContaining("is full")]);
  for (const id of ["1", "3"])
    await expect.poll(async () => (await cli("events", "search", id, "--json")).stdout).toContain("no-route");
});

test("a write that met a full disk is healed, though the disk was never seen full", async ({ skip }) => {
  const disk = await smallDisk(skip);
  const up = await (await upOn({ data: disk.data })).start();
  await up.logged("ready");
  const { NATS_URL } = JSON.parse(await readFile(join(disk.data, "connection.json"), "utf8"));
  const connection = await connectToNats(NATS_URL, "test");
  onTestFinished(() => connection.close());

  up.child.kill("SIGSTOP");
  try {
    disk.fill();
    const write = connection.request("cartwire.inbox.acme-fr.x", "x".repeat(50_000), { timeout: 1000 });
    await expect(write).rejects.toThrow("timeout");
    disk.free();
  } finally {
    up.child.kill("SIGCONT");
  }
  await expect.poll(() => up.post(1)).toBe(200);
  expect(up.output.stdout).toContain("a write found no space left");
});

test("started on a full disk, which also holds its log, it waits and says so", async ({ skip }) => {
  const disk = await smallDisk(skip);
  const { args, folder, cli } = await upOn({ data: disk.data });
  const log = openSync(join(disk.data, "log"), "a");
  disk.fill();
  const ports = { publicPort: await quietPort(), adminPort: await quietPort() };
  const env = { ...QUICK, CARTWIRE_PORT: `${ports.publicPort}`, CARTWIRE_ADMIN_PORT: `${ports.adminPort}` };
  const child = spawn(
    process.execPath,
    [fileURLToPath(new URL("../dist/cartwire.js", import.meta.url)), ...args],
    {
      cwd: folder,
      env: {
        PATH: process.env.PATH,
        HOME: process.env.HOME,
        XDG_CACHE_HOME: process.env.XDG_CACHE_HOME,
        ...env,
      },
      stdio: ["ignore", log, log],
    },
  );
  const ended = once(child, "close");
  onTestFinished(() => child.kill() && ended);
  const { problems, post } = portsOf(ports);

  await expect.poll(problems).toMatch(/the disk of .* is full: 0 MiB are free/);
  expect([await post(1), await readdir(disk.data).then((names) => names.sort())]).toEqual([
    503,
    ["ballast", "log"],
  ]);
  disk.free();
  await expect.poll(problems).toBe("");
  expect([await post(1), (await cli("status")).code]).toEqual([200, 0]);
});

test("a disk that the streams have filled gets room when their messages expire", async ({ skip }) => {
  const disk = await smallDisk(skip);
  const said = [];
  const log = { error: (text) => said.push(text), info: (text) => said.push(text) };
  const nats = await owned(runLocalNats(disk.data, expect.unreachable, { log, expireEveryMs: 1 }));
  const connection = await connectToNats(nats.url, "test");
  onTestFinished(() => connection.close());
  await connection.request(
    "$JS.API.STREAM.CREATE.OLD",
    JSON.stringify({ name: "OLD", subjects: ["old"], max_age: 5e9 }),
  );
  await connection.request("old", Buffer.alloc(6_000_000));

  disk.fill(1_500_000);
  await expect.poll(nats.problem).toContain("is full");
  await expect.poll(() => said.at(-1)).toContain("running again");
  expect(nats.problem()).toBeUndefined();
});
