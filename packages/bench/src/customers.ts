import { join } from "node:path";
import type { Broker } from "@cartwire/runtime";
import { sampleCustomer, startCdp, toJson } from "@cartwire/sandbox";
import { CARTWIRE, interleaved, median, target } from "./measure.ts";
import { sendOrders } from "./rig/load.ts";
import { until } from "./rig/process.ts";
import { RELEASE, releasedCommand } from "./rig/release.ts";
import { Rig, storeOf } from "./rig/rig.ts";

const [WARM_UP, CUSTOMERS] = [500, 2000];

interface Result {
  perSecond: number;
  /** For each event, by stream. */
  writes: Map<string, number>;
}

/** Every message of a stream that syncs is one synced write. */
async function syncedWrites(broker: Broker): Promise<Map<string, number>> {
  const writes = new Map<string, number>();
  for await (const { config, state } of broker.manager.streams.list())
    if (config.persist_mode !== "async") writes.set(config.name, state.last_seq);
  return writes;
}

function signUp(command: string): Promise<Result> {
  return Rig.run(async (rig) => {
    rig.command = command;
    const cdp = await rig.own(startCdp());
    await rig.startNats();
    await rig.apply({
      stores: [storeOf("s0")],
      destinations: [{ id: "cdp", type: "cdp-profile", ...cdp.login }],
      routes: [{ events: ["customer.*"], to: "cdp" }],
    });
    const { port } = await rig.cartwire("up", "--data", join(rig.folder, "data"));
    const broker = await rig.connect();
    const payload = {
      topic: "customers/create",
      bodyOf: (id: number) => toJson(sampleCustomer(id, { email: `person${id}@example.com` })),
    };
    async function send(first: number, count: number): Promise<void> {
      await sendOrders({ port, first, count, payload });
      await until("every profile", () => cdp.profiles.length === first + count - 1, 600_000);
    }
    await send(1, WARM_UP);
    const [before, startedAt] = [await syncedWrites(broker), performance.now()];
    await send(1 + WARM_UP, CUSTOMERS);
    const perSecond = (1000 * CUSTOMERS) / (performance.now() - startedAt);
    const writes = new Map(
      [...(await syncedWrites(broker))].map(([name, seq]) => [
        name,
        (seq - (before.get(name) ?? 0)) / CUSTOMERS,
      ]),
    );
    return { perSecond, writes };
  });
}

export async function benchCustomers(): Promise<boolean> {
  console.log(`\nWebhook to CDP profile: ${CUSTOMERS} new customers, as fast as they go`);
  const runs = await interleaved({
    cartwire: () => signUp(CARTWIRE),
    [RELEASE]: () => signUp(releasedCommand()),
  });
  const [ours = 0, theirs = 0] = Object.entries(runs).map(([name, results]) => {
    const rates = results.map(({ perSecond }) => Math.round(perSecond));
    const writes = [...(results[0]?.writes ?? [])];
    const parts = writes.flatMap(([stream, each]) => (each < 0.05 ? [] : `${stream} ${each.toFixed(1)}`));
    const total = writes.reduce((sum, [, each]) => sum + each, 0);
    console.log(`  ${name}: ${median(rates)}/s (${rates.join(", ")})`);
    console.log(`    ${total.toFixed(1)} synced writes per event: ${parts.join(", ")}`);
    return median(rates);
  });
  return target(`no slower than ${RELEASE}`, `${(ours / theirs).toFixed(2)} times`, ours >= theirs);
}
