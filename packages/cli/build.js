import { chmod, rm } from "node:fs/promises";
import { build } from "esbuild";

// The libraries that are still CommonJS expect these.
const commonJsGlobals = `
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`;

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/cartwire.ts", "src/split-worker.ts"],
  outdir: "dist",
  bundle: true,
  // Each command loads only what it uses.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  banner: { js: commonJsGlobals },
  logLevel: "error",
});
await chmod("dist/cartwire.js", 0o755);
