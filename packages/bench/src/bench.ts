import { cpus, totalmem } from "node:os";
import { benchActito } from "./actito.ts";
import { benchCustomers } from "./customers.ts";
import { benchDelivery, benchLatency, benchStores } from "./delivery.ts";
import { benchExport } from "./export.ts";
import { benchFlood } from "./flood.ts";
import { benchIngress } from "./ingress.ts";
import { benchLayouts } from "./layouts.ts";
import { benchBacklog } from "./orders.ts";
import { benchProducts } from "./products.ts";
import { benchRecords } from "./records.ts";
import { benchSearch } from "./search.ts";
import { benchSplit } from "./split.ts";
import { benchStartup } from "./startup.ts";

const CASES: Record<string, () => Promise<boolean>> = {
  ingress: benchIngress,
  layouts: benchLayouts,
  delivery: benchDelivery,
  customers: benchCustomers,
  latency: benchLatency,
  stores: benchStores,
  flood: benchFlood,
  backlog: benchBacklog,
  export: benchExport,
  startup: benchStartup,
  products: benchProducts,
  split: benchSplit,
  search: benchSearch,
  records: benchRecords,
  actito: benchActito,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of names) {
  const run = CASES[name];
  if (!run) throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(CASES).join(", ")}.`);
  if (!(await run())) process.exitCode = 1;
}
