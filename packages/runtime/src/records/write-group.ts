import { SECOND } from "@cartwire/contracts";
import type { mongo } from "mongoose";
import type { RecordCollection, RecordDocument } from "./database.ts";

const DUPLICATE_KEY = 11_000;
const IMMUTABLE_FIELD = 66;
/** Without the hint, the server would weigh the TTL index against the key for every condition on age. */
const BY_KEY = { upsert: true, hint: { _id: 1 } };
/** A failure that took longer has already waited for a new primary. */
const REPEAT_WITHIN_MS = 5 * SECOND;

/** `doubtful`: it lost when it was repeated, perhaps to its own first try. */
export type WriteOutcome = "written" | "lost" | "doubtful";

export type Write = mongo.AnyBulkWriteOperation<RecordDocument>;

/**
 * A bulk's result has only counts, but each error names its write. So a write on a condition is an upsert, made to
 * fail where the condition does. This one writes where there is no record or `condition` holds, and else repeats the key.
 */
export function writeUnlessKept(
  { _id, ...fields }: RecordDocument,
  condition: mongo.Filter<RecordDocument> = {},
): Write {
  return { replaceOne: { filter: { _id, ...condition }, replacement: fields, ...BY_KEY } };
}

/** This one writes only where `condition` holds. Otherwise it would insert under another `_id` than its filter's, which is refused. */
export function writeOver(
  { _id, ...fields }: RecordDocument,
  condition: mongo.Filter<RecordDocument>,
): Write {
  const update = { $set: fields, $setOnInsert: { _id: `${_id}.never` } };
  return { updateOne: { filter: { _id, ...condition }, update, ...BY_KEY } };
}

/**
 * If it throws, any of the writes may have happened. The driver repeats a write so that the server applies it once,
 * but not where it has heard of the primary's death before the write broke off. Then it is repeated here.
 */
export async function writeGroup(collection: RecordCollection, writes: Write[]): Promise<WriteOutcome[]> {
  const startedAt = performance.now();
  try {
    return (await writeOnce(collection, writes)).map((held) => (held ? "written" : "lost"));
  } catch (error) {
    if (performance.now() - startedAt > REPEAT_WITHIN_MS) throw error;
    return (await writeOnce(collection, writes)).map((held) => (held ? "written" : "doubtful"));
  }
}

/** Gives for each write whether its condition held. */
async function writeOnce(collection: RecordCollection, writes: Write[]): Promise<boolean[]> {
  const lost = new Set<number>();
  const result = await collection
    .bulkWrite(writes, { ordered: false })
    .catch((error: mongo.MongoBulkWriteError) => {
      const refused = [error.writeErrors ?? []].flat();
      const areConflicts = [error, ...refused].every(
        ({ code }) => code === DUPLICATE_KEY || code === IMMUTABLE_FIELD,
      );
      if (!areConflicts || !error.result || error.result.getWriteConcernError()) throw error;
      for (const { index } of refused) lost.add(index);
      return error.result;
    });
  const counted = writes.filter((write) => !("deleteOne" in write)).length;
  if (result.insertedCount + result.matchedCount + result.upsertedCount + lost.size !== counted)
    throw new Error("the server did not account for every write");
  return writes.map((_, index) => !lost.has(index));
}
