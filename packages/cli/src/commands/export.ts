import {
  EXPORT_JOB,
  type ExportRequest,
  type ExportResult,
  ORDER_FILES,
  type OrderFile,
} from "@cartwire/contracts";
import { type Broker, runJob } from "@cartwire/runtime";
import { count, note, report, table, withProgress } from "../output.ts";
import { type RemoteOptions, withRemote } from "../system/remote.ts";

interface Options extends RemoteOptions {
  store?: string;
  destination?: string;
}

function fileTable(files: OrderFile[]): string {
  if (files.length === 0) return "No files.";
  return table(
    ["DESTINATION", "STORE", "FILE", "ORDERS", "ROWS", "SENT"],
    files.map((file) => [
      file.destination,
      file.store,
      file.name,
      file.orders,
      file.rows,
      file.sentAt ?? "not yet",
    ]),
  );
}

async function request(broker: Broker, options: Options, job: ExportRequest): Promise<void> {
  const results = await withProgress<ExportResult[]>((show) => {
    show("Exporting…");
    return runJob(broker, EXPORT_JOB, job, {
      onProgress: (done, total) => show(`Exported ${done} of ${total} stores`),
    });
  });
  report(options, results, () => fileTable(results.flatMap(({ files }) => files)));
  for (const { destination, store, error, warning } of results) {
    if (error ?? warning) note(`${store} to ${destination}: ${error ?? warning}`);
  }
  const failed = results.filter(({ error }) => error).length;
  if (failed > 0)
    throw new Error(`${count(failed, "export")} failed. Nothing is lost: the adapter keeps trying.`);
}

export function run(options: Options): Promise<void> {
  const { store, destination } = options;
  return withRemote(options, ({ broker }) => request(broker, options, { action: "run", store, destination }));
}

async function archived(broker: Broker, { store, destination }: Options): Promise<OrderFile[]> {
  return (await (await broker.bucket(ORDER_FILES)).list())
    .map(({ value }) => value)
    .filter(
      (file) =>
        file.store === (store ?? file.store) && file.destination === (destination ?? file.destination),
    )
    .sort((a, b) => a.to.localeCompare(b.to) || a.name.localeCompare(b.name));
}

export function list(options: Options): Promise<void> {
  return withRemote(options, async ({ broker }) => {
    const files = await archived(broker, options);
    report(options, files, () => fileTable(files));
  });
}

export function resend(name: string, options: Options): Promise<void> {
  return withRemote(options, async ({ broker }) => {
    const [file, another] = (await archived(broker, options)).filter((candidate) => candidate.name === name);
    if (!file)
      throw new Error(`The archive holds no file ${name}. \`cartwire export list\` shows what it does hold.`);
    if (another) throw new Error("Several files bear that name. Choose one with --store and --destination.");
    await request(broker, options, {
      action: "resend",
      destination: file.destination,
      store: file.store,
      name,
    });
  });
}
