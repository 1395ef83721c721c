// node build-image.js SERVICE FOLDER: everything that one image holds. `node FOLDER/dist/main.js` runs it.
// The name `cli` gives the whole command.
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { bundleExtras, bundleForNode } from "./bundle.js";

const [name, folder] = process.argv.slice(2);
if (
  !folder ||
  !(name === "cli" || existsSync(`${import.meta.dirname}/../../services/${name}/package.json`))
) {
  throw new Error("Give a folder of services/ or `cli`, and where to put it.");
}

// A service that needs built files is a function of their folder.
const oneService = `
import { service } from "@cartwire/${name}";
import { serveService } from "./src/system/serve-service.ts";
try {
  await serveService(typeof service === "function" ? service(new URL("./", import.meta.url)) : service);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
process.stdout.write("", () => process.exit());`;

const outdir = `${folder}/dist`;
const contents = name === "cli" ? 'import "./src/cartwire.ts";' : oneService;
await bundleForNode({ stdin: { contents, resolveDir: import.meta.dirname }, entryNames: "main", outdir });
await bundleExtras(outdir, name === "cli" ? undefined : [name]);
await writeFile(`${folder}/package.json`, '{ "type": "module" }\n');
