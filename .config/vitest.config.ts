import { existsSync, statfsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The tests kill processes and never the machine, so a synced write to memory proves as much, and is far quicker. */
function memoryFolder() {
  const { bavail = 0, bsize = 0 } = existsSync("/dev/shm") ? statfsSync("/dev/shm") : {};
  return bavail * bsize > 4 * 2 ** 30 ? { TMPDIR: "/dev/shm" } : {};
}

/** Vitest starts with the largest files. The lives are a small file that runs long, and would finish alone. */
class LivesFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(moduleId.endsWith("lives.test.ts"));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    root,
    // An alias and no dependency: the harness starts every service, so a service that depended on it would close a circle.
    alias: { "@cartwire/harness": `${root}packages/harness/test` },
    include: ["{packages,services}/*/test/**/*.test.ts"],
    // These only end a test that hangs. Tests wait for states, and assert nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
    // Each spends about half of its time waiting, so it takes four to keep two cores busy.
    maxWorkers: 4,
    sequence: { sequencer: LivesFirst },
    env: memoryFolder(),
    // Each test has servers of its own, and loading every service anew for each file takes minutes.
    isolate: false,
    unstubEnvs: true,
    // Transforming every service again is most of the time that a single test takes.
    experimental: { fsModuleCache: true },
  },
});
