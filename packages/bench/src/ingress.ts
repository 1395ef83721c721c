import { INBOX } from "@cartwire/contracts";
import { interleaved, median, percentile, target } from "./measure.ts";
import { ORDER_BYTES, sendOrders } from "./rig/load.ts";
import { startPeer } from "./rig/peer.ts";
import { until } from "./rig/process.ts";
import { Rig, storeOf } from "./rig/rig.ts";

const [WARM_UP, EVENTS] = [5000, 20_000];

type Result = { perSecond: number; p99: number };

async function load(port: number): Promise<Result> {
  await sendOrders({ port, first: 1, count: WARM_UP });
  const { seconds, latencies } = await sendOrders({ port, first: 1 + WARM_UP, count: EVENTS });
  return { perSecond: EVENTS / seconds, p99: percentile(latencies, 0.99) };
}

/** With `alone` the router starts after the last answer, which shows the gateway on a core of its own. */
async function cartwire(rig: Rig, alone = false): Promise<Result> {
  await rig.startNats();
  const broker = await rig.connect();
  await rig.configure(broker, { stores: [storeOf("s0")] });
  const router = await rig.cartwire("serve", "router");
  if (alone) await router.process.stop();
  const result = await load((await rig.cartwire("serve", "shopify-gateway")).port);
  if (alone) await rig.cartwire("serve", "router");
  const answeredAt = performance.now();
  await until(
    "every event in the inbox",
    async () => (await broker.streamInfo(INBOX))?.state.messages === WARM_UP + EVENTS,
  );
  console.log(
    `  the router had all in the inbox after ${((performance.now() - answeredAt) / 1000).toFixed(0)} s`,
  );
  return result;
}

async function peer(rig: Rig): Promise<Result> {
  const port = await startPeer(rig);
  const result = await load(port);
  if ((await (await fetch(`http://127.0.0.1:${port}/count`)).json()) !== WARM_UP + EVENTS)
    throw new Error("the peer lost events");
  return result;
}

async function bare(rig: Rig): Promise<Result> {
  await rig.startNats();
  const broker = await rig.connect();
  await broker.ensureStream(INBOX);
  const [body, startedAt, latencies] = [Buffer.alloc(ORDER_BYTES), performance.now(), [] as number[]];
  let left = EVENTS;
  async function work(): Promise<void> {
    for (let at = performance.now(); left-- > 0; at = performance.now()) {
      await broker.client.publish(`${INBOX.prefix}.s0.order.created`, body);
      latencies.push(performance.now() - at);
    }
  }
  await Promise.all(Array.from({ length: 64 }, work));
  return { perSecond: (1000 * EVENTS) / (performance.now() - startedAt), p99: percentile(latencies, 0.99) };
}

export async function benchIngress(): Promise<boolean> {
  console.log(
    `\nDurable ingress: ${EVENTS} orders of ${ORDER_BYTES} bytes over 64 connections, with the router running`,
  );
  const runs = await interleaved({
    cartwire: () => Rig.run(cartwire),
    peer: () => Rig.run(peer),
    "bare publish": () => Rig.run(bare),
    "without the router": () => Rig.run((rig) => cartwire(rig, true)),
  });
  const [ours, theirs, floor] = Object.entries(runs).map(([name, results]) => {
    const middle = {
      perSecond: median(results.map((one) => one.perSecond)),
      p99: median(results.map((one) => one.p99)),
    };
    console.log(
      `  ${name}: ${middle.perSecond.toFixed(0)}/s (${results.map((one) => one.perSecond.toFixed(0)).join(", ")}), p99 ${middle.p99.toFixed(0)} ms`,
    );
    return middle;
  }) as [Result, Result, Result];
  const ratio = ours.perSecond / theirs.perSecond;
  console.log(
    `  ${((100 * ours.perSecond) / floor.perSecond).toFixed(0)}% of a bare publish per event; the goal of 5 times the peer is ${ratio >= 5 ? "met" : "missed"}`,
  );
  return [
    target("at least 2 times the peer", `${ratio.toFixed(2)} times`, ratio >= 2),
    target(
      "a lower p99",
      `${ours.p99.toFixed(0)} ms against ${theirs.p99.toFixed(0)} ms`,
      ours.p99 < theirs.p99,
    ),
  ].every(Boolean);
}
