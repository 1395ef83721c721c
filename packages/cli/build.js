import { chmod, rm } from "node:fs/promises";
import { bundleForNode, EXTRAS } from "./bundle.js";

await rm("dist", { recursive: true, force: true });
await bundleForNode({ entryPoints: ["src/cartwire.ts"], outdir: "dist" });
for (const extra of new Set(Object.values(EXTRAS))) await extra("dist");
await chmod("dist/cartwire.js", 0o755);
