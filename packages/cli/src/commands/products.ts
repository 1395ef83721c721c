import { count, note, printable, progressBar, report, withProgress } from "@cartwire/commands/output";
import { describeFileError } from "@cartwire/commands/read-text";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import {
  type DecimalMark,
  type ImportOptions,
  importProducts,
  readProducts,
  type Summary,
  summaryLine,
} from "@cartwire/products";
import { withContext, withTightHeap } from "@cartwire/runtime";
import { polledStores } from "@cartwire/shopify";
import { encodingNote, InputError } from "@cartwire/tables";

interface Options extends RemoteOptions, Omit<ImportOptions, "progress"> {
  store?: string;
  encoding?: string;
  decimal?: DecimalMark;
}

function describe(summary: Summary, dryRun = false): string {
  const changes = dryRun
    ? summary.changes.flatMap(({ handle, changes }) => changes.map((change) => `${handle}: ${change}`))
    : [];
  const kept =
    summary.keptVariants > 0
      ? [`Kept ${count(summary.keptVariants, "variant")} that the file lacks. --allow-delete removes them.`]
      : [];
  return printable(
    [
      ...changes,
      `${dryRun ? "Nothing was sent. It would be" : "Products"} ${summaryLine(summary)}`,
      ...kept,
    ].join("\n"),
  );
}

export function importFile(file: string, given: Options): Promise<void> {
  return withTightHeap(() => readAndImport(file, given));
}

async function readAndImport(file: string, given: Options): Promise<void> {
  const options = { ...given, location: given.location?.replace(/^(?=\d+$)/, "gid://shopify/Location/") };
  const located = (error: NodeJS.ErrnoException): never => {
    if (error instanceof InputError) throw new Error(error.at(file));
    throw error.path || error.code === "EISDIR" ? new Error(`${file}: ${describeFileError(error)}`) : error;
  };
  const products = await readProducts(file, options).catch(located);
  const guess = encodingNote(file, products.encoding, options.encoding);
  if (guess) note(guess);
  if (products.warning) note(`Warning: ${products.warning}`);
  if (products.ignoredColumns.length > 0) note(`Not imported: ${products.ignoredColumns.join(", ")}`);

  const summary = await withRemote(options, async ({ broker, catalogs, settings }) =>
    withContext(broker, await catalogs(), settings, (context) => {
      const [store, ...others] = polledStores(context.config.storesNamed(options.store));
      if (!store || others.length > 0)
        throw new Error("Name a Shopify store that has an admin block, with --store.");
      return withProgress((show) =>
        importProducts(context, store, products, {
          ...options,
          progress: (step, done = 0, total) =>
            show(total ? `${step} ${progressBar(done, total)}` : `${step}…`),
        }),
      );
    }),
  ).catch(located);
  report(options, summary, () => describe(summary, options.dryRun));
  for (const { line, handle, message } of [...summary.notes, ...summary.errors])
    note(`${file}:${line}: ${handle ? `${handle}: ` : ""}${message}`);
  if (summary.errors.length > 0) process.exitCode = 1;
}
