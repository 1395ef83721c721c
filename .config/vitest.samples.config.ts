import { defineConfig } from "vitest/config";
import base from "./vitest.config.ts";

// What is shipped, the fault run, and public sample payloads. `.ci/run` provides their tools; `npm test` does not need them.
// One at a time, because a cluster with every service and an install each take the whole machine.
export default defineConfig({
  test: { ...base.test, env: {}, isolate: true, maxWorkers: 1, include: ["packages/*/test/**/*.interop.ts"] },
});
