import { build } from "esbuild";
import { NODE_BUNDLE } from "../cli/bundle-options.js";

await build({ ...NODE_BUNDLE, entryPoints: ["src/bench.ts"], outdir: "dist" });
