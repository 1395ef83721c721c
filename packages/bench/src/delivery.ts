import { join } from "node:path";
import { startDestination } from "./destination.ts";
import { interleaved, median, percentile, target } from "./measure.ts";
import { type Load, sendOrders } from "./rig/load.ts";
import { startPeer } from "./rig/peer.ts";
import { until } from "./rig/process.ts";
import { RELEASE, releasedCommand } from "./rig/release.ts";
import { Rig, storeOf } from "./rig/rig.ts";

const WARM_UP = 3000;

type Start = (rig: Rig, url: string, stores: number) => Promise<number>;
type Result = { perSecond: number; p99: number; nodeMs: number; brokerMs: number };

/** All services in one process, as the peer's server and worker are. */
export const cartwire: Start = async (rig, url, stores) => {
  await rig.startNats();
  await rig.apply({
    stores: Array.from({ length: stores }, (_, index) => storeOf(`s${index}`)),
    destinations: [{ id: "hook", type: "webhook", url, secret: `whsec_${"A".repeat(32)}` }],
    routes: [{ events: ["order.*"], to: "hook" }],
  });
  return (await rig.cartwire("up", "--data", join(rig.folder, "data"))).port;
};

const released: Start = (rig, url, stores) => {
  rig.command = releasedCommand();
  return cartwire(rig, url, stores);
};

/** From the first webhook until the destination has every one of them. */
function carry(start: Start, load: Pick<Load, "count" | "stores" | "perSecond">): Promise<Result> {
  return Rig.run(async (rig) => {
    const { url, arrivedAt } = await startDestination(rig);
    const port = await start(rig, url, load.stores ?? 1);
    await sendOrders({ port, first: 1, count: WARM_UP, stores: load.stores });
    await until("the warm-up", () => arrivedAt.size === WARM_UP);

    const [startedAt, cpuBefore] = [performance.now(), rig.cpuMs()];
    const { dueAt } = await sendOrders({ ...load, port, first: 1 + WARM_UP });
    await until("every event", () => arrivedAt.size === WARM_UP + load.count, 600_000);
    const latencies = [...dueAt].map(([id, at]) => (arrivedAt.get(id) ?? Number.POSITIVE_INFINITY) - at);
    return {
      perSecond: (1000 * load.count) / (performance.now() - startedAt),
      p99: percentile(latencies, 0.99),
      nodeMs: (rig.cpuMs().node - cpuBefore.node) / load.count,
      brokerMs: (rig.cpuMs().broker - cpuBefore.broker) / load.count,
    };
  });
}

async function compare(
  field: keyof Result,
  contenders: Record<string, () => Promise<Result>>,
): Promise<[number, number]> {
  return Object.entries(await interleaved(contenders)).map(([name, results]) => {
    const values = results.map((one) => Math.round(one[field]));
    console.log(`  ${name}: ${median(values)}${field === "p99" ? " ms" : "/s"} (${values.join(", ")})`);
    const cpu = (part: "nodeMs" | "brokerMs"): string => median(results.map((one) => one[part])).toFixed(2);
    console.log(`    CPU per event: ${cpu("nodeMs")} ms in Node, ${cpu("brokerMs")} ms in the broker`);
    return median(values);
  }) as [number, number];
}

export async function benchDelivery(): Promise<boolean> {
  console.log("\nWebhook to HTTP destination: 10000 orders, as fast as they go");
  const load = { count: 10_000 };
  const [ours, theirs] = await compare("perSecond", {
    cartwire: () => carry(cartwire, load),
    peer: () => carry(startPeer, load),
    [RELEASE]: () => carry(released, load),
  });
  return target(
    "0.8 times the peer with a worker",
    `${(ours / theirs).toFixed(2)} times`,
    ours >= 0.8 * theirs,
  );
}

export async function benchLatency(): Promise<boolean> {
  console.log("\nWebhook to HTTP destination at 100 a second, for 15 s: p99");
  const load = { count: 1500, perSecond: 100 };
  const [ours] = await compare("p99", {
    cartwire: () => carry(cartwire, load),
    peer: () => carry(startPeer, load),
  });
  return target("p99 under 250 ms", `${ours} ms`, ours < 250);
}

export async function benchStores(): Promise<boolean> {
  console.log("\nWebhook to HTTP destination: 10000 orders, spread over stores");
  const over = (stores: number) => () => carry(cartwire, { count: 10_000, stores });
  const [many, few] = await compare("perSecond", { "500 stores": over(500), "10 stores": over(10) });
  return target(
    "the same throughput within 20%",
    `${(many / few).toFixed(2)} times`,
    Math.abs(many / few - 1) <= 0.2,
  );
}
