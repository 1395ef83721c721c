import { type BulkOperations, operations, parseRow } from "@cartwire/shopify";
import { z } from "zod";
import type { Update } from "./compare.ts";
import type { LineError } from "./products.ts";
import { variablesLine } from "./variables.ts";

const Complaints = z
  .array(z.object({ message: z.string(), field: z.array(z.string()).nullish() }))
  .default([]);
const Result = z.object({
  __lineNumber: z.coerce.number().optional(),
  errors: Complaints,
  data: z.object({ productSet: z.object({ userErrors: Complaints }).nullish() }).nullish(),
});

export interface Chunk {
  updates: Update[];
  jsonl: Buffer<ArrayBuffer>;
}

/** They share one buffer, so each must be sent before the next is asked for. */
export function* chunksOf(
  updates: Update[],
  maxBytes: number,
  location: string | undefined,
): Generator<Chunk> {
  const space = Buffer.allocUnsafe(maxBytes);
  let [first, bytes] = [0, 0];
  for (const [index, update] of updates.entries()) {
    const line = variablesLine(update, location);
    const size = Buffer.byteLength(line);
    if (bytes > 0 && bytes + size > space.length) {
      yield { updates: updates.slice(first, index), jsonl: space.subarray(0, bytes) };
      bytes = 0;
    }
    if (bytes === 0) first = index;
    if (size > space.length) yield { updates: [update], jsonl: Buffer.from(line) };
    else bytes += space.write(line, bytes);
  }
  if (bytes > 0) yield { updates: updates.slice(first), jsonl: space.subarray(0, bytes) };
}

export interface Watcher {
  started(id: string): Promise<void>;
  progress(done: number): void;
}

/** Gives an error for each product that Shopify has not confirmed, on the line of the variant that it names. */
export async function sendChunk(
  bulk: BulkOperations,
  { updates, jsonl }: Chunk,
  watcher: Watcher,
): Promise<LineError[]> {
  const id = await bulk.startMutation(operations.SET_PRODUCT, jsonl);
  await watcher.started(id);
  const operation = await bulk.untilEnded(id, watcher.progress);

  const unanswered = new Set(updates);
  const errors: LineError[] = [];
  for await (const line of bulk.lines(operation?.url ?? operation?.partialDataUrl)) {
    const {
      __lineNumber = updates.length - unanswered.size,
      data,
      errors: faults,
    } = Result.parse(parseRow(line));
    const update = updates[__lineNumber];
    if (!update || (!data?.productSet && faults.length === 0)) continue;
    unanswered.delete(update);
    for (const { message, field } of [...faults, ...(data?.productSet?.userErrors ?? [])]) {
      const variant = update.variants?.[Number(/variants\.(\d+)/.exec(field?.join(".") ?? "")?.[1])];
      errors.push({
        line: variant?.line || update.line,
        handle: update.handle,
        message: `Shopify refused it: ${message}`,
      });
    }
  }
  const message = `Shopify gave no result for it (${operation?.errorCode ?? operation?.status}); run the import again`;
  return [...errors, ...[...unanswered].map(({ line, handle }) => ({ line, handle, message }))];
}
