import { isoTime, QUEUE_HEALTH, SECOND } from "@cartwire/contracts";
import type { Context } from "../context.ts";
import type { Breakers } from "./breakers.ts";

/** Keeps the breaker's state and the last success where `cartwire status` and Prometheus find them. */
export function reportHealth({ scope, broker, metrics }: Context, queue: string, breakers: Breakers): void {
  let reported = "";
  scope.every(SECOND, async () => {
    const open = breakers.all.some((breaker) => breaker.open);
    const lastSuccessAt = breakers.lastDeliveryAt;
    metrics.breakerOpen.set({ queue }, Number(open));
    if (reported === `${open} ${lastSuccessAt}`) return;

    const bucket = await broker.bucket(QUEUE_HEALTH);
    await bucket.update(queue, (before) => ({
      breaker: open ? "open" : "closed",
      lastSuccessAt: lastSuccessAt > 0 ? isoTime(lastSuccessAt) : before?.lastSuccessAt,
      reportedAt: isoTime(Date.now()),
    }));
    reported = `${open} ${lastSuccessAt}`;
  });
}
