import { setTimeout } from "node:timers/promises";
import { answers, until } from "../../rig/process.ts";
import { SERVICES } from "../services.ts";
import type { Single } from "../single.ts";
import type { Disks, System } from "../system.ts";
import type { Fault, Stage } from "./fault.ts";

function disksOf({ disks }: Stage<System>): Disks {
  if (!disks) throw new Error("the run has no disks of its own");
  return disks;
}

/** Keeps JetStream's disk full until webhooks have been refused, and `check` has passed. */
function fillDisk(stage: Stage<System>, check?: () => Promise<unknown>): Promise<void> {
  const { shops, brief } = stage;
  const goal = shops.refusals + 50;
  return disksOf(stage).nats.whileFull(async () => {
    await until("refusals", () => shops.refusals >= goal);
    await Promise.all([check?.(), setTimeout(brief ? 0 : 60_000)]);
  });
}

export const DISK_FAULTS: Fault[] = [
  {
    name: "cut the power of every node and service",
    needs: "disk",
    async strike(stage) {
      const { system, deltas } = stage;
      await deltas.aside(async () => {
        await Promise.all([
          system.killNats(),
          system.mongo.stop(),
          ...SERVICES.map((name) => system.kill(name)),
        ]);
        await Promise.all(Object.values(disksOf(stage)).map((disk) => disk.cutPower()));
      });
      await Promise.all([system.cluster.start(), system.mongo.restart(), system.start(...SERVICES)]);
      return undefined;
    },
  },
  {
    name: "fill the disk of every node",
    needs: "disk",
    async strike(stage) {
      const { cluster } = stage.system;
      await fillDisk(stage);
      // A node that has failed a write does not try again, so the run does what its operator must.
      const deadline = Date.now() + (stage.brief ? 15_000 : 60_000);
      let stuck = await cluster.unhealthy();
      for (; stuck.length > 0 && Date.now() < deadline; await setTimeout(500))
        stuck = await cluster.unhealthy();
      await Promise.all(stuck.map((name) => cluster.kill(name)));
      await cluster.start();
      return `${stuck.length} nodes stayed unhealthy when there was room again, and were restarted`;
    },
  },
];

export const SINGLE_FAULTS: Fault<Single>[] = [
  {
    name: "cut the power of `cartwire up`",
    needs: "disk",
    async strike(stage) {
      const { system, deltas } = stage;
      const { nats, rest } = disksOf(stage);
      await deltas.aside(async () => {
        // Killed, it would let its NATS shut down in good order. So it stands still until the disk is gone.
        system.process.signal("SIGSTOP");
        await Promise.all([nats.cutPower(() => system.process.stop("SIGKILL")), system.mongo?.stop()]);
        await rest.cutPower();
      });
      await Promise.all([system.mongo?.restart(), system.start()]);
      return undefined;
    },
  },
  {
    name: "fill the disk of `cartwire up`",
    needs: "disk",
    async strike(stage) {
      const { readyUrl } = stage.system;
      await fillDisk(stage, () => until("readiness to fail", async () => !(await answers(readyUrl))));
      return undefined;
    },
  },
];
