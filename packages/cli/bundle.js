import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";

// The libraries that are still CommonJS expect these.
const commonJsGlobals = `
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`;

// Its main file hides what it requires from a bundler.
const jsoncAsModule = {
  name: "jsonc-as-module",
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^jsonc-parser$/ }, ({ kind, resolveDir }) =>
      resolve("jsonc-parser/lib/esm/main.js", { kind, resolveDir }),
    ),
};

/** SQLite looks for its WebAssembly beside the file that its code is in. */
function sqliteBeside(outdir) {
  return {
    name: "sqlite-beside",
    setup({ onLoad, onEnd }) {
      let wasm;
      onLoad({ filter: /node-sqlite3-wasm\.js$/ }, ({ path }) => {
        wasm = path.replace(/js$/, "wasm");
      });
      onEnd(({ errors }) => {
        if (wasm && errors.length === 0) copyFileSync(wasm, join(outdir, basename(wasm)));
      });
    },
  };
}

export function bundleForNode(options) {
  // Split, so that each command loads only what it uses.
  const format = { bundle: true, splitting: true, format: "esm", platform: "node", target: "node20.19" };
  return build({
    ...format,
    banner: { js: commonJsGlobals },
    plugins: [jsoncAsModule, sqliteBeside(options.outdir)],
    logLevel: "error",
    ...options,
  });
}

const SERVICES = join(import.meta.dirname, "../../services");

/** What services need beside their own code. A service lists it under `bundles` in its package.json. */
export async function bundleExtras(outdir, services = readdirSync(SERVICES)) {
  const threads = new Set();
  for (const service of services) {
    const manifest = join(SERVICES, service, "package.json");
    const { threads: own = [], browser } = JSON.parse(readFileSync(manifest, "utf8")).bundles ?? {};
    for (const entry of own) threads.add(createRequire(manifest).resolve(entry));
    if (!browser) continue;
    await build({
      entryPoints: browser.files.map((name) => join(SERVICES, service, "src/web", name)),
      outdir: join(outdir, browser.folder),
      bundle: true,
      minify: true,
      format: browser.format ?? "esm",
      target: "es2022",
      loader: { ".html": "copy" },
      logLevel: "error",
    });
  }
  for (const entry of threads) await bundleForNode({ entryPoints: [entry], outdir });
}
