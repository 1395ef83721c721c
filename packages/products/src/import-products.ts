import { type BucketSpec, DAY, MEBIBYTE, nameOf, smallLimits } from "@cartwire/contracts";
import { awaitLease, type Context, describeError, raiseAlert } from "@cartwire/runtime";
import { adminClient, BulkOperations, type PolledStore } from "@cartwire/shopify";
import { InputError } from "@cartwire/tables";
import { z } from "zod";
import { PRODUCT_ALERTS } from "./alert-kinds.ts";
import { fetchCatalogue } from "./catalogue.ts";
import { compare, type Update } from "./compare.ts";
import type { LineError, ProductFile } from "./products.ts";
import { chunksOf, sendChunk } from "./send.ts";

const LAST_OPERATIONS: BucketSpec<string> = {
  name: "product_imports",
  description: "The last bulk mutation of each store's product import.",
  value: z.string(),
  limits: () => smallLimits(2 * DAY),
};

export interface ImportOptions {
  dryRun?: boolean;
  allowDelete?: boolean;
  location?: string;
  chunkMb: number;
  progress(step: string, done?: number, total?: number): void;
}

export interface Summary {
  created: number;
  updated: number;
  unchanged: number;
  keptVariants: number;
  errors: LineError[];
  /** Where the shop is not as the file says, though nothing failed. */
  notes: LineError[];
  changes: Pick<Update, "handle" | "line" | "changes">[];
}

export function summaryLine({ created, updated, unchanged, errors }: Summary): string {
  return `created: ${created}, updated: ${updated}, unchanged: ${unchanged}, errors: ${errors.length}`;
}

async function plan(
  bulk: BulkOperations,
  { products, errors }: ProductFile,
  options: ImportOptions,
): Promise<Update[]> {
  const catalogue = await fetchCatalogue(bulk, products, options.location);
  const updates: Update[] = [];
  for (const [handle, product] of products) {
    try {
      updates.push(compare(handle, product, catalogue.get(handle), options.allowDelete === true));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push({ line: error.line ?? product.line, handle, message: error.message });
    }
    products.delete(handle);
    catalogue.delete(handle);
  }
  return updates;
}

/** The shop is the only record of what has been done, so a rerun sends exactly what is still missing. */
async function run(
  context: Context,
  store: PolledStore,
  file: ProductFile,
  options: ImportOptions,
  signal: AbortSignal,
): Promise<Summary> {
  const bulk = new BulkOperations(adminClient(context, store), signal);
  const lastOperations = await context.broker.bucket(LAST_OPERATIONS);
  const last = (await lastOperations.get(store.id))?.value;
  options.progress("Reading the catalogue");
  // An interrupted run's mutation goes on in the shop, and would change what is being compared.
  if (last) await bulk.untilEnded(last);
  const all = await plan(bulk, file, options);
  const updates = all.filter(({ changes }) => changes.length > 0);

  let { errors } = file;
  let sent = 0;
  for (const chunk of options.dryRun ? [] : chunksOf(updates, options.chunkMb * MEBIBYTE, options.location)) {
    const progress = (done: number): void => options.progress("Sending", sent + done, updates.length);
    progress(0);
    errors = errors.concat(
      await sendChunk(bulk, chunk, { started: (id) => lastOperations.put(store.id, id), progress }),
    );
    sent += chunk.updates.length;
  }

  const failed = new Set(errors.map(({ handle }) => handle));
  const good = updates.filter(({ handle }) => !failed.has(handle));
  const created = good.filter(({ isNew }) => isNew).length;
  return {
    created,
    updated: good.length - created,
    unchanged: all.length - updates.length,
    keptVariants: all.reduce((sum, { kept }) => sum + kept, 0),
    errors: errors.sort((a, b) => a.line - b.line),
    notes: all.flatMap(({ handle, notes }) => (failed.has(handle) ? [] : notes)),
    changes: good.map(({ handle, line, changes }) => ({ handle, line, changes })),
  };
}

export async function importProducts(
  context: Context,
  store: PolledStore,
  file: ProductFile,
  options: ImportOptions,
): Promise<Summary> {
  const orphan = file.errors.find(({ handle }) => !handle);
  if (orphan && options.allowDelete)
    throw new InputError(
      `${orphan.message}, so a variant could be deleted by mistake. Nothing was sent.`,
      orphan.line,
    );
  const mail = async (detail: string, isGoodNews: boolean): Promise<void> => {
    const title = isGoodNews ? PRODUCT_ALERTS.productsImported.title : PRODUCT_ALERTS.productsFailed.title;
    if (!options.dryRun)
      await raiseAlert(context, {
        title,
        scope: store.id,
        detail: `${nameOf(store)}: ${detail}`,
        isGoodNews,
      });
  };
  try {
    // Long enough for the lease of a run that was killed to end.
    const patience = AbortSignal.timeout(2 * context.settings.CARTWIRE_LEASE_MS);
    const turn = await awaitLease(context, `products.${store.id}`, patience, (lost) =>
      run(context, store, file, options, lost),
    );
    if (!turn) throw new Error(`Another import into ${nameOf(store)} is running.`);
    const { errors, notes } = turn.value;
    await mail(
      [
        summaryLine(turn.value),
        ...[...errors, ...notes].slice(0, 5).map(({ line, message }) => `line ${line}: ${message}`),
      ].join("; "),
      errors.length === 0,
    );
    return turn.value;
  } catch (error) {
    await mail(describeError(error), false);
    throw error;
  }
}
