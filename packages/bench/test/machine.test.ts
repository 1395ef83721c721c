import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { Disk, demandOwnMount } from "../src/chaos/machine/disk.ts";
import { obstacleTo } from "../src/chaos/machine/needs.ts";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cartwire-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("a folder that is no mount of the run's image is never taken for its disk", async () => {
  const folder = scratch();
  await expect(demandOwnMount(folder, `${folder}.img`)).rejects.toThrow("is left alone");
});

test("no disk is made outside the run's own namespaces", async () => {
  const folder = join(scratch(), "disk");
  await expect(Disk.make(folder)).rejects.toThrow("only in the run's own namespaces");
  expect(existsSync(folder)).toBe(false);
});

test.each(["disk", "network"])("without root, a fault that needs a %s says so", async (need) => {
  vi.spyOn(process, "getuid").mockReturnValue(1000);
  expect(await obstacleTo(need)).toBe("it needs root on Linux");
});

test("a missing tool is named", async () => {
  vi.stubEnv("PATH", scratch());
  expect(await obstacleTo("replica set")).toBe("it needs mongod on PATH, from MongoDB");
});
