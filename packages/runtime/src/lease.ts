import { randomUUID } from "node:crypto";
import { LEASES } from "@cartwire/contracts";
import { sleep } from "./scope.ts";
import type { Context } from "./service.ts";

/**
 * Runs `work` if no other process holds `key`, and gives undefined otherwise. The signal aborts when the
 * lease is lost. A frozen holder can outlive its lease without noticing, so a lease only saves double work:
 * writes that matter must also be compare-and-set.
 */
export async function withLease<T>(
  { broker, settings }: Context,
  key: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<{ value: T } | undefined> {
  const leases = await broker.bucket(LEASES);
  const holder = randomUUID();
  let revision = await leases.swap(key, holder, 0);
  if (revision === undefined) return undefined;

  const finished = new AbortController();
  const lost = new AbortController();
  const renewing = (async (): Promise<void> => {
    while (revision !== undefined) {
      await sleep(settings.CARTWIRE_LEASE_MS / 3, finished.signal);
      if (finished.signal.aborted) return;
      revision = await leases.swap(key, holder, revision).catch(() => undefined);
    }
    lost.abort(new Error("the lease was lost"));
  })();

  try {
    return { value: await work(lost.signal) };
  } finally {
    finished.abort();
    await renewing;
    // If this fails, the lease runs out by itself.
    if (revision !== undefined) await leases.delete(key, revision).catch(() => {});
  }
}
