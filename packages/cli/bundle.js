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

export function bundleForNode(options) {
  // Split, so that each command loads only what it uses.
  const format = { bundle: true, splitting: true, format: "esm", platform: "node", target: "node20.19" };
  return build({
    ...format,
    banner: { js: commonJsGlobals },
    plugins: [jsoncAsModule],
    logLevel: "error",
    ...options,
  });
}

const here = (path) => `${import.meta.dirname}/${path}`;

function bundleForBrowser(service, files, outdir, format = "esm") {
  const entryPoints = files.map((name) => here(`../../services/${service}/src/web/${name}`));
  const loader = { ".html": "copy" };
  return build({
    entryPoints,
    outdir,
    bundle: true,
    minify: true,
    format,
    target: "es2022",
    loader,
    logLevel: "error",
  });
}

const PAGE = ["index.html", "app.tsx", "app.css"];

const EVALUATE = ["router", "cdp-order-adapter", "cdp-profile-adapter", "sfmc-adapter", "actito-adapter"];
const bundleRuleWorker = (outdir) =>
  bundleForNode({ entryPoints: [here("../mapping/src/rule-worker.ts")], outdir });

/** What a service needs beside its own code. */
export const EXTRAS = {
  "file-processor": (outdir) => bundleForNode({ entryPoints: [here("src/split-worker.ts")], outdir }),
  ...Object.fromEntries(EVALUATE.map((service) => [service, bundleRuleWorker])),
  console: (outdir) => bundleForBrowser("console", PAGE, `${outdir}/console`),
  "webhook-adapter": (outdir) => bundleForBrowser("webhook-adapter", PAGE, `${outdir}/portal`),
  "live-feed": (outdir) => bundleForBrowser("live-feed", ["widget.ts"], `${outdir}/feed`, "iife"),
};
