import { defineConfig } from "vitest/config";
import base from "./vitest.config.ts";

// What is shipped, and public sample payloads. `.ci/run` provides their tools; `npm test` does not need them.
export default defineConfig({ test: { ...base.test, include: ["packages/e2e/test/**/*.interop.ts"] } });
