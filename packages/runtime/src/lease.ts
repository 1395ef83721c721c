import { randomUUID } from "node:crypto";
import { LEASES, SECOND } from "@cartwire/contracts";
import { backoff } from "./backoff.ts";
import type { Delivery } from "./consume/delivery.ts";
import { type Outcome, wait } from "./consume/outcome.ts";
import type { Context } from "./context.ts";
import { sleep } from "./scope.ts";

/**
 * Runs `work` if no other process holds `key`, and gives undefined otherwise. The signal aborts when the
 * lease is lost, or has run out by this process's own clock. A holder can still freeze between its last look
 * and a write, so a lease only saves double work: writes that matter must also be compare-and-set.
 */
export async function withLease<T>(
  { broker, settings }: Context,
  key: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<{ value: T } | undefined> {
  const leases = await broker.bucket(LEASES);
  const holder = randomUUID();
  let askedAt = performance.now();
  let revision = await leases.swap(key, holder, 0);
  if (revision === undefined) return undefined;

  const lost = new AbortController();
  const giveUp = (): void => lost.abort(new Error("the lease was lost"));
  let expiry: NodeJS.Timeout | undefined;
  let renewal: NodeJS.Timeout | undefined;
  let renewing: Promise<void> | undefined;

  function hold(): void {
    // Timers run before sockets are read, so a process that wakes from a freeze gives up before it acts on an old reply.
    expiry = setTimeout(giveUp, Math.floor(askedAt + settings.CARTWIRE_LEASE_MS - performance.now()));
    renewal = setTimeout(() => {
      renewing = renew();
    }, settings.CARTWIRE_LEASE_MS / 3);
  }
  async function renew(): Promise<void> {
    askedAt = performance.now();
    revision = await leases.swap(key, holder, revision as number).catch(() => undefined);
    clearTimeout(expiry);
    if (revision === undefined) giveUp();
    else hold();
  }

  hold();
  try {
    return { value: await work(lost.signal) };
  } finally {
    clearTimeout(renewal);
    await renewing;
    for (const timer of [renewal, expiry]) clearTimeout(timer);
    // If this fails, the lease runs out by itself.
    if (revision !== undefined) await leases.delete(key, revision).catch(() => {});
  }
}

/** Like `withLease`, but waits for the lease until `giveUp` aborts. */
export async function awaitLease<T>(
  context: Context,
  key: string,
  giveUp: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<{ value: T } | undefined> {
  for (let tries = 1; !giveUp.aborted; tries++) {
    const result = await withLease(context, key, work);
    if (result) return result;
    await sleep(backoff(tries, 10, 200), giveUp);
  }
  return undefined;
}

/** Handles one entity's messages one at a time among all replicas. A message that cannot get its turn soon is parked. */
export async function inTurn(
  context: Context,
  key: string,
  delivery: Delivery,
  handle: (signal: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  const work = (lost: AbortSignal): Promise<Outcome> => handle(AbortSignal.any([delivery.signal, lost]));
  // The first try mostly wins, and then needs no timer.
  const turn =
    (await withLease(context, key, work)) ??
    (await awaitLease(context, key, AbortSignal.timeout(SECOND), work));
  return turn?.value ?? wait("not-its-turn", "another event of the same entity is being handled");
}
