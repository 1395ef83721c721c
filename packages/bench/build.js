import { bundleForNode } from "../cli/bundle.js";

await bundleForNode({ entryPoints: ["src/bench.ts", "src/chaos.ts"], outdir: "dist" });
