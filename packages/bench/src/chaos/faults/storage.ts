import { setTimeout } from "node:timers/promises";
import { INBOX, queueStream } from "@cartwire/contracts";
import { until } from "../../rig/process.ts";
import { SERVICES, type System } from "../system.ts";
import type { Fault } from "./fault.ts";

/** Leaves the stream room for a few more messages while `work` runs. */
async function whileFull(system: System, stream: string, work: () => Promise<unknown>): Promise<void> {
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
      const leader = (await system.broker.streamInfo(INBOX))?.cluster?.leader;
      if (!leader) throw new Error("the inbox has no leader");
      await system.cluster.kill(leader);
      await setTimeout(10_000);
      await system.cluster.start();
      return undefined;
    },
  },
  {
    name: "stop all of NATS",
    async strike({ system, short }) {
      const seconds = short ? 5 : 90;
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
    name: "take MongoDB away, and restart the router meanwhile",
    async strike({ system, shops }) {
      await system.mongo.stop();
      await system.kill("router");
      await system.start("router");
      await shops.next(100);
      await system.mongo.restart();
      return undefined;
    },
  },
  {
    name: "fill the inbox",
    async strike({ system, shops }) {
      const goal = shops.refusals + 50;
      await whileFull(system, INBOX.name, () => until("refusals", () => shops.refusals >= goal));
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
