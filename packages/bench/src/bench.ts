import { cpus, totalmem } from "node:os";
import { benchSearch } from "./search.ts";
import { benchSplit } from "./split.ts";

const CASES: Record<string, () => Promise<boolean>> = { split: benchSplit, search: benchSearch };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of names) {
  const run = CASES[name];
  if (!run) throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(CASES).join(", ")}.`);
  if (!(await run())) process.exitCode = 1;
}
