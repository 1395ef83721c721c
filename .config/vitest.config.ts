import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,services}/*/test/**/*.test.ts"],
    // These only end a test that hangs. Tests wait for states, and assert nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 45_000, interval: 25 } },
    maxWorkers: 3,
  },
});
