import { chmod, rm } from "node:fs/promises";
import { bundleExtras, bundleForNode } from "./bundle.js";

await rm("dist", { recursive: true, force: true });
await bundleForNode({ entryPoints: ["src/cartwire.ts"], outdir: "dist" });
await bundleExtras("dist");
await chmod("dist/cartwire.js", 0o755);
