import { INBOX_SOURCE, OVERFLOW_SOURCE } from "@cartwire/contracts";
import { waitUntilDrained } from "@cartwire/runtime";
import { cartwire } from "./delivery.ts";
import { startDestination } from "./destination.ts";
import { percentile, target } from "./measure.ts";
import { sendOrders } from "./rig/load.ts";
import { until } from "./rig/process.ts";
import { Rig } from "./rig/rig.ts";

const FLOOD = Number(process.env.FLOOD ?? 50_000);
const WARM_UP = 16;
/** Slow enough for the whole flood to be waiting at the end. */
const LATENCY_MS = 400;

export function benchFlood(): Promise<boolean> {
  console.log(
    `\nOne store sends ${FLOOD} orders at once, and another 5 a second, to a destination that takes ${LATENCY_MS} ms`,
  );
  return Rig.run(async (rig) => {
    const destination = Object.assign(await startDestination(rig), { latencyMs: LATENCY_MS });
    const port = await cartwire(rig, destination.url, 2);
    const broker = await rig.connect();
    let first = 10 * FLOOD + WARM_UP;
    // A first event makes buckets and loads code, which takes seconds in the middle of a flood.
    await sendOrders({ port, first: 10 * FLOOD, count: WARM_UP, store: "s1" });
    await until("the warm-up", () => destination.arrivedAt.size === WARM_UP);

    /** The other store's p99 for as long as `work` takes. */
    async function meanwhile(what: string, work: Promise<unknown>): Promise<boolean> {
      let isOver = false;
      const over = work.finally(() => {
        isOver = true;
      });
      const due = new Map<number, number>();
      do {
        const { dueAt } = await sendOrders({ port, first, count: 25, perSecond: 5, store: "s1" });
        for (const [id, at] of dueAt) due.set(id, at);
        first += 25;
      } while (!isOver);
      await over;
      await until(
        "the other store's orders",
        () => [...due.keys()].every((id) => destination.arrivedAt.has(id)),
        3_600_000,
      );
      const p99 = percentile(
        [...due].map(([id, at]) => (destination.arrivedAt.get(id) ?? 0) - at),
        0.99,
      );
      const left = FLOOD - [...destination.arrivedAt.keys()].filter((id) => id <= FLOOD).length;
      return target(
        `p99 under 2 s ${what}`,
        `${Math.round(p99)} ms of ${due.size} orders, with ${left} waiting`,
        p99 < 2000,
      );
    }
    async function routed(): Promise<void> {
      for (const source of [OVERFLOW_SOURCE, INBOX_SOURCE])
        await waitUntilDrained(broker, source, { patienceMs: 60_000 });
    }

    return [
      await meanwhile("while the flood arrives", sendOrders({ port, first: 1, count: FLOOD, store: "s0" })),
      await meanwhile("while it is routed", routed()),
      await meanwhile("while it waits in the queue", new Promise((resolve) => setTimeout(resolve, 20_000))),
    ].every(Boolean);
  });
}
