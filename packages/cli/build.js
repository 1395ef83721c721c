import { chmod, rm } from "node:fs/promises";
import { build } from "esbuild";
import { NODE_BUNDLE } from "./bundle-options.js";

await rm("dist", { recursive: true, force: true });
await build({
  ...NODE_BUNDLE,
  entryPoints: ["src/cartwire.ts", "src/split-worker.ts"],
  outdir: "dist",
});
await build({
  entryPoints: ["index.html", "app.tsx", "app.css"].map((name) => `../../services/console/src/web/${name}`),
  outdir: "dist/console",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".html": "copy" },
  logLevel: "error",
});
await chmod("dist/cartwire.js", 0o755);
