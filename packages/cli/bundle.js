import { build } from "esbuild";

// The libraries that are still CommonJS expect these.
const commonJsGlobals = `
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`;

export function bundleForNode(options) {
  // Split, so that each command loads only what it uses.
  const format = { bundle: true, splitting: true, format: "esm", platform: "node", target: "node20.19" };
  return build({ ...format, banner: { js: commonJsGlobals }, logLevel: "error", ...options });
}

const here = (path) => `${import.meta.dirname}/${path}`;

/** What a service needs beside its own code. */
export const EXTRAS = {
  "file-processor": (outdir) => bundleForNode({ entryPoints: [here("src/split-worker.ts")], outdir }),
  console: (outdir) =>
    build({
      entryPoints: ["index.html", "app.tsx", "app.css"].map((name) =>
        here(`../../services/console/src/web/${name}`),
      ),
      outdir: `${outdir}/console`,
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      loader: { ".html": "copy" },
      logLevel: "error",
    }),
};
