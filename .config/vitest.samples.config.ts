import { defineConfig } from "vitest/config";
import base from "./vitest.config.ts";

// Public sample payloads through OpenSSH and GnuPG. `.ci/run` provides those; `npm test` does not need them.
export default defineConfig({ test: { ...base.test, include: ["packages/e2e/test/**/*.interop.ts"] } });
