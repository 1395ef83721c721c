// The libraries that are still CommonJS expect these.
const commonJsGlobals = `
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`;

export const NODE_BUNDLE = {
  bundle: true,
  // Each command loads only what it uses.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  banner: { js: commonJsGlobals },
  logLevel: "error",
};
