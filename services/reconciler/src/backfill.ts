import { type BucketSpec, DAY, smallLimits } from "@cartwire/contracts";
import type { Kind } from "@cartwire/providers";
import type { Context, JobRun } from "@cartwire/runtime";
import {
  adminClient,
  BulkExport,
  hiddenOrdersNote,
  type PolledStore,
  publishFetched,
  type StoreJob,
} from "@cartwire/shopify";
import { z } from "zod";
import { PACE, untilRouterKeepsUp } from "./pace.ts";
import { routedKinds, topicsToAnnounce } from "./topics.ts";

const Backfill = z.object({
  since: z.string(),
  operation: z.string(),
  partsDone: z.number(),
  published: z.number(),
});
type Backfill = z.infer<typeof Backfill>;

export const BACKFILLS: BucketSpec<Backfill> = {
  name: "backfills",
  description: "How far each unfinished backfill has got.",
  value: Backfill,
  // As long as Shopify keeps the result.
  limits: () => smallLimits(7 * DAY),
};

export function backfillJob(context: Context, since: string, run: JobRun): StoreJob {
  return {
    name: "backfill",
    async run(store, signal) {
      const kinds = routedKinds(context.config.current.routes, store.id);
      if (kinds.length === 0) throw new Error("no route takes this store's orders or customers");
      const counts: Record<string, number> = {};
      // Customers first, so that a destination has the person before their orders.
      for (const kind of kinds.toReversed())
        counts[kind] = await backfill(context, { store, kind, since, run, signal });
      const bucket = await context.broker.bucket(BACKFILLS);
      for (const kind of kinds) await bucket.delete(`${store.id}.${kind}`);
      if (!kinds.includes("orders")) return { counts };
      const ageMs = context.clock.now() - Date.parse(since);
      return { counts, note: await hiddenOrdersNote(adminClient(context, store), ageMs, signal) };
    },
  };
}

interface Task {
  store: PolledStore;
  kind: Kind;
  since: string;
  run: JobRun;
  signal: AbortSignal;
}

/** Goes on with the same operation, after its last finished part, if an earlier run with the same `since` broke off. */
async function backfill(context: Context, { store, kind, since, run, signal }: Task): Promise<number> {
  const bulk = new BulkExport(adminClient(context, store), kind, signal);
  const bucket = await context.broker.bucket(BACKFILLS);
  const key = `${store.id}.${kind}`;
  let state = (await bucket.get(key))?.value;
  if (state?.since !== since) {
    state = {
      since,
      operation: await bulk.start({ from: Date.parse(since), to: context.clock.now() }),
      partsDone: 0,
      published: 0,
    };
    await bucket.put(key, state);
  }

  const operation = await bulk.untilEnded(state.operation);
  if (operation?.status !== "COMPLETED") {
    await bucket.delete(key);
    const remedy =
      operation?.errorCode === "ACCESS_DENIED"
        ? "`cartwire doctor` names what the app lacks"
        : "run it again";
    throw new Error(
      `the bulk query for ${kind} ended as ${operation?.status ?? "unknown"} (${operation?.errorCode ?? "no code"}); ${remedy}`,
    );
  }

  let { partsDone, published } = state;
  for await (const payloads of bulk.parts(operation, partsDone)) {
    for (const [index, payload] of payloads.entries()) {
      signal.throwIfAborted();
      if (index % PACE === 0) await untilRouterKeepsUp(context, signal);
      for (const topic of topicsToAnnounce(context.config.current.routes, store.id, kind, payload, true)) {
        await publishFetched(context, store, payload, { topic, origin: "backfill" });
      }
      run.progress(++published, operation.rootObjectCount);
    }
    await bucket.put(key, { ...state, partsDone: ++partsDone, published });
  }
  return published;
}
