import type { Context } from "../context.ts";
import { examine, type Finding } from "../diagnosis.ts";
import { inMongo } from "./database.ts";
import { mismatchOf } from "./follow.ts";
import { isMigrating } from "./placement.ts";

/** For `cartwire doctor`: where the records are, and whether they can be reached. */
export function diagnoseRecords({ broker }: Pick<Context, "broker">): Promise<Finding> {
  const remedy = "Start MongoDB, or check MONGODB_URL. Webhooks are accepted meanwhile, and work waits.";
  return examine("Records", remedy, async () => {
    const placement = await broker.records.look();
    if (placement && isMigrating(placement)) {
      const isWaiting = placement.stage !== "copying";
      return {
        status: isWaiting ? "failed" : "warning",
        detail: `a migration to MongoDB is unfinished${isWaiting ? ", and work waits for it" : ""}`,
        remedy: "Unless it is still running, run `cartwire records migrate` again.",
      };
    }
    if (placement?.stage !== "mongodb") {
      const mismatch = placement && mismatchOf(placement, broker.settings);
      return mismatch ? { status: "warning", ...mismatch } : "in JetStream KV";
    }
    const database = await broker.records.database();
    const sizes = await inMongo(async () =>
      Promise.all((await database.buckets()).map((name) => database.inBulk(name).estimatedDocumentCount())),
    );
    const detail = `about ${sizes.reduce((sum, size) => sum + size, 0)} in MongoDB`;
    return database.isReplicated ? detail : `${detail}, on one server without a replica`;
  });
}
