import { MINUTE, type Store } from "@cartwire/contracts";
import {
  type CdpOrderFile,
  deadlineFor,
  EXPORT_CURSORS,
  type ExportCursor,
  nextCutoff,
} from "@cartwire/contracts/order-file";
import type { MappingContext } from "@cartwire/mapping";
import { backoff, isPaused } from "@cartwire/runtime";
import pLimit from "p-limit";
import { Barrier } from "./barrier.ts";
import { exportStore } from "./export-store.ts";
import { exportedStores } from "./stores.ts";
import { STORES_AT_ONCE } from "./target.ts";
import { watchDeadline } from "./watch-deadline.ts";
import { GRACE_MS } from "./windows.ts";

const MAX_RETRY_WAIT_MS = 5 * MINUTE;

/** There is no timer to miss: what is due follows from the cursors and the clock, so downtime catches itself up. */
export function scheduleExports(context: MappingContext, destination: CdpOrderFile): void {
  const { broker, clock, scope, settings } = context;
  const barrier = new Barrier(context, destination.id);
  const limit = pLimit(STORES_AT_ONCE);
  const attempts = new Map<string, { failures: number; notBefore: number }>();
  const isOver = (cursor: ExportCursor): boolean => clock.now() >= nextCutoff(destination, cursor) + GRACE_MS;

  async function nextEnd(store: Store, cursor: ExportCursor): Promise<number | undefined> {
    if (!isOver(cursor)) return undefined;
    const to = nextCutoff(destination, cursor);
    // Orders that are stuck on their way are worth waiting for, but not worth the deadline.
    return (await barrier.isClear(store.id, to)) || clock.now() >= deadlineFor(destination, to).warnAt
      ? to
      : undefined;
  }

  function attempt(store: Store): void {
    const { failures, notBefore } = attempts.get(store.id) ?? { failures: 0, notBefore: 0 };
    if (Date.now() < notBefore) return;
    attempts.set(store.id, { failures, notBefore: Number.POSITIVE_INFINITY });
    scope.spawn(async () => {
      const waitMs = backoff(failures + 1, settings.CARTWIRE_RETRY_MS, MAX_RETRY_WAIT_MS);
      const result = await limit(() =>
        exportStore(
          { context, destination, store, signal: scope.signal },
          (cursor) => nextEnd(store, cursor),
          { waitMs },
        ),
      );
      if (result?.error) attempts.set(store.id, { failures: failures + 1, notBefore: Date.now() + waitMs });
      else attempts.delete(store.id);
    });
  }

  scope.every(settings.CARTWIRE_LEASE_MS / 3, async () => {
    const stores = await exportedStores(context, destination);
    const bucket = await broker.bucket(EXPORT_CURSORS);
    const cursors = new Map<string, ExportCursor>();
    for (const { key, value, revision } of await bucket.list(`${destination.id}.*`)) {
      const id = key.slice(destination.id.length + 1);
      if (stores.some((store) => store.id === id) || value.closed) cursors.set(id, value);
      // A store that comes back after months owes no empty files for them.
      else if (isOver(value)) await bucket.delete(key, revision);
    }

    const paused = await isPaused(broker, destination.id);
    for (const store of paused ? [] : context.config.current.stores) {
      const cursor = cursors.get(store.id);
      if (cursor ? cursor.closed || isOver(cursor) : stores.includes(store)) attempt(store);
    }
    await watchDeadline(context, destination, cursors);
  });
}
