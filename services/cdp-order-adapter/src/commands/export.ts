import { ask, collect } from "@cartwire/commands/ask";
import { count, note, progressBar, report, table, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { EXPORT_JOB, type ExportResult, type OrderFile } from "@cartwire/contracts/order-file";
import { audit } from "@cartwire/operations";
import { runJob } from "@cartwire/runtime";

interface Options extends RemoteOptions {
  store?: string;
  destination?: string;
}

function fileTable(files: OrderFile[], none = "No files."): string {
  const rows = files.map((file) => [
    file.destination,
    file.store,
    file.name,
    file.orders,
    file.rows,
    file.shadow ? "shadow" : (file.sentAt ?? "not yet"),
  ]);
  return table(["DESTINATION", "STORE", "FILE", "ORDERS", "ROWS", "SENT"], rows, none);
}

function conclude(options: Options, results: ExportResult[]): void {
  const failed = results.filter(({ error }) => error).length;
  const sent = results.flatMap(({ files }) => files);
  report(options, results, () => fileTable(sent, failed > 0 ? "No file was sent." : undefined));
  for (const { destination, store, error, warning } of results) {
    if (error ?? warning) note(`${store} to ${destination}: ${error ?? warning}`);
  }
  if (failed > 0)
    throw new Error(`${count(failed, "export")} failed. Nothing is lost: the adapter keeps trying.`);
}

export function run(options: Options, action: "run" | "retry" = "run"): Promise<void> {
  const { store, destination } = options;
  return withRemote(options, async (remote) => {
    await audit(remote, `export ${action}`, { store, destination });
    const results = await withProgress((show) => {
      show("Exporting…");
      return runJob(
        remote.broker,
        EXPORT_JOB,
        { action, store, destination },
        { onProgress: (done, total) => show(progressBar(done, total)) },
      );
    });
    conclude(options, results);
  });
}

export function list(options: Options): Promise<void> {
  const { store, destination } = options;
  return withRemote(options, async (remote) => {
    const files = await collect({}, (paging) =>
      ask(remote, "order-files", { store, destination, ...paging }),
    );
    report(options, files, () => fileTable(files));
  });
}

export function resend(name: string, options: Options): Promise<void> {
  const { store, destination } = options;
  return withRemote(options, async (remote) =>
    conclude(options, await ask(remote, "order-files/resend", { store, destination, name })),
  );
}
