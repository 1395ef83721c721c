import { isoTime, laterOf, QUEUE_HEALTH, type QueueHealth, SECOND } from "@cartwire/contracts";
import type { Context } from "../context.ts";
import type { Breakers } from "./breakers.ts";

/** Every replica writes the one record, and a new process knows nothing of the time before it. */
function joined(before: QueueHealth | undefined, breakers: Breakers): QueueHealth {
  const { lastDeliveryAt, lastError, firstErrorAt } = breakers;
  const waits = breakers.all.filter(({ open }) => open).map((breaker) => breaker.waitMs("retried"));
  const lastSuccessAt = laterOf(
    before?.lastSuccessAt,
    lastDeliveryAt > 0 ? isoTime(lastDeliveryAt) : undefined,
  );
  const failures = [before?.failingSince, firstErrorAt].filter((at) => at && at >= (lastSuccessAt ?? ""));
  return {
    breaker: waits.length > 0 ? "open" : "closed",
    lastSuccessAt,
    lastError: lastError && lastError.at > (before?.lastError?.at ?? "") ? lastError : before?.lastError,
    failingSince: failures.sort()[0],
    quietUntil: waits.length > 0 ? isoTime(Date.now() + Math.min(...waits)) : undefined,
    reportedAt: isoTime(Date.now()),
  };
}

/** Keeps the breaker's state, the last success and the last error where the console and Prometheus find them. */
export function reportHealth({ scope, broker, metrics }: Context, queue: string, breakers: Breakers): void {
  let reported = "";
  scope.every(SECOND, async () => {
    const open = breakers.all.some((breaker) => breaker.open);
    const state = `${open} ${breakers.lastDeliveryAt} ${breakers.lastError?.at}`;
    metrics.breakerOpen.set({ queue }, Number(open));
    if (reported === state) return;
    await (await broker.bucket(QUEUE_HEALTH)).update(queue, (before) => joined(before, breakers));
    reported = state;
  });
}
