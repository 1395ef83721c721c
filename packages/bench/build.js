import { bundleForNode } from "../cli/bundle.js";

await bundleForNode({ entryPoints: ["src/bench.ts"], outdir: "dist" });
