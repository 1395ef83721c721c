import { setTimeout } from "node:timers/promises";
import { INBOX, queueStream } from "@cartwire/contracts";
import { until } from "../../rig/process.ts";
import { SERVICES, type Services } from "../services.ts";
import { hasWebhook } from "../traffic.ts";
import type { Fault } from "./fault.ts";

/** Leaves the stream room for a few more messages while `work` runs. */
async function whileFull(system: Services, stream: string, work: () => Promise<unknown>): Promise<void> {
  const { streams } = system.broker.manager;
  let isOver = false;
  // A service takes the limit back when it first opens the stream, so one change is not enough.
  async function keepSmall(): Promise<void> {
    for (let small = 0; !isOver; await setTimeout(250)) {
      const { config, state } = await streams.info(stream);
      if (config.max_bytes === small) continue;
      // Below what it holds by the time that this lands, the server would evict.
      small = state.bytes + 100_000;
      await streams.update(stream, { max_bytes: small });
    }
    // At the size that Cartwire itself has reserved, the stream grows again.
    const { metadata } = (await streams.info(stream)).config;
    await streams.update(stream, { max_bytes: Number(metadata?.["cartwire.reserved"]) });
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
      const { system, shops, alerts } = stage;
      const goal = shops.refusals + 50;
      // Events keep their place only until they are routed.
      system.signal("router", "SIGSTOP");
      await whileFull(system, INBOX.name, async () => {
        await until("refusals", () => shops.refusals >= goal).finally(() =>
          system.signal("router", "SIGCONT"),
        );
        alerts.expect("The inbox is dropping its oldest events", "A replay now reaches back to");
        await shops.next(50, hasWebhook);
      }).finally(() => {
        stage.inboxMayDrop = shops.accepted.length + shops.waiting;
      });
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
