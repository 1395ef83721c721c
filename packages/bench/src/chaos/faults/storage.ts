import { setTimeout } from "node:timers/promises";
import { INBOX, queueStream } from "@cartwire/contracts";
import { until } from "../../rig/process.ts";
import { SERVICES, type Services } from "../services.ts";
import type { Fault } from "./fault.ts";

/** Leaves the stream room for a few more messages while `work` runs. */
async function whileFull(system: Services, stream: string, work: () => Promise<unknown>): Promise<void> {
  const { streams } = system.broker.manager;
  const { max_bytes } = (await streams.info(stream)).config;
  let isOver = false;
  // A service puts the limit back when it first writes to the stream, so one change is not enough.
  async function keepSmall(): Promise<void> {
    for (; !isOver; await setTimeout(250)) {
      const { config, state } = await streams.info(stream);
      // Below what it holds by the time that this lands, the server would evict.
      if (config.max_bytes === max_bytes) await streams.update(stream, { max_bytes: state.bytes + 100_000 });
    }
    await streams.update(stream, { max_bytes });
  }
  await Promise.all([
    keepSmall(),
    work().finally(() => {
      isOver = true;
    }),
  ]);
}

export const STORAGE_FAULTS: Fault[] = [
  {
    name: "kill the inbox's leader",
    async strike({ system }) {
      await system.cluster.kill(await system.inboxLeader());
      await setTimeout(10_000);
      await system.cluster.start();
      return undefined;
    },
  },
  {
    name: "stop all of NATS",
    async strike({ system, brief }) {
      const seconds = brief ? 5 : 90;
      await system.killNats();
      await setTimeout(seconds * 1000);
      await system.cluster.start();
      return `for ${seconds} s`;
    },
  },
  {
    name: "kill everything, and start the services before NATS",
    async strike({ system }) {
      await Promise.all([system.killNats(), ...SERVICES.map((name) => system.kill(name))]);
      await Promise.all([system.start(...SERVICES), setTimeout(10_000).then(() => system.cluster.start())]);
      return undefined;
    },
  },
  {
    name: "fill the inbox",
    async strike(stage) {
      const { system, shops } = stage;
      const goal = shops.refusals + 50;
      // Only events that have not been routed keep their place.
      system.signal("router", "SIGSTOP");
      await whileFull(system, INBOX.name, () =>
        until("refusals", () => shops.refusals >= goal).finally(() => system.signal("router", "SIGCONT")),
      );
      stage.inboxMayDrop = shops.accepted.length;
      return undefined;
    },
  },
  {
    name: "fill a destination's queue",
    async strike({ system, shops, watch, partners: { ailing } }) {
      ailing.fault = () => ({ status: 503 });
      await whileFull(system, queueStream("ailing").name, async () => {
        await shops.next(150, watch.ailing.terms.takes);
        const { state, config } = await system.broker.manager.streams.info(queueStream("ailing").name);
        if (state.bytes < 0.95 * config.max_bytes) throw new Error("the queue did not fill");
      });
      ailing.fault = undefined;
      return undefined;
    },
  },
];
