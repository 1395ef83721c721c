import { setTimeout } from "node:timers/promises";
import { NODE_NAMES } from "@cartwire/embedded-nats";
import { until } from "../../rig/process.ts";
import { SHARED_DISK } from "../machine/disks.ts";
import { SERVICES } from "../services.ts";
import { SINGLE_DISK, type Single } from "../single.ts";
import { hasWebhook } from "../traffic.ts";
import type { Fault, Stage } from "./fault.ts";

/** A clustered node turns JetStream off for good when a write finds no room, so the run does what its operator must. */
async function fillNodes(
  { system: { cluster }, disks, brief }: Stage,
  nodes: string[],
  meanwhile?: () => Promise<unknown>,
): Promise<string> {
  const haveGivenUp = async (): Promise<boolean> => {
    const off = await cluster.withoutJetStream();
    return nodes.every((node) => off.includes(node));
  };
  const outage = until("JetStream to find its disk full", haveGivenUp).then(() =>
    Promise.all([meanwhile?.(), setTimeout(brief ? 0 : 60_000)]),
  );
  await Promise.all(nodes.map((node) => disks.of(node).whileFull(() => outage)));
  await setTimeout(brief ? 2000 : 60_000);
  const stuck = await cluster.withoutJetStream();
  await Promise.all(stuck.map((name) => cluster.kill(name)));
  await cluster.start();
  return stuck.length > 0
    ? `${stuck.join(", ")} needed a restart when there was room again`
    : "it healed by itself";
}

export const DISK_FAULTS: Fault[] = [
  {
    name: "cut the power of every node and service",
    needs: "disk",
    async strike({ system, deltas, disks }) {
      await deltas.aside(async () => {
        await Promise.all([
          system.killNats(),
          system.mongo.stop(),
          ...SERVICES.map((name) => system.kill(name)),
        ]);
        await Promise.all(disks.all.map((disk) => disk.cutPower()));
      });
      await Promise.all([system.cluster.start(), system.mongo.restart(), system.start(...SERVICES)]);
      return undefined;
    },
  },
  {
    name: "fill the disk of the inbox's leader",
    needs: "disk",
    strike: async (stage) =>
      fillNodes(stage, [await stage.system.inboxLeader()], () => stage.shops.next(20, hasWebhook)),
  },
];

export const EXHAUST_CLUSTER: Fault = {
  name: "exhaust all three volumes at once",
  needs: "disk",
  knownLoss: "nats-server 2.14.0 then deletes its streams, as docs/concepts/guarantees.md says",
  async strike(stage) {
    const remark = await fillNodes(stage, NODE_NAMES);
    // A server looks for streams that the cluster does not know 30 s after its start.
    await setTimeout(35_000);
    return remark;
  },
};

export const SINGLE_FAULTS: Fault<Single>[] = [
  {
    name: "cut the power of `cartwire up`",
    needs: "disk",
    async strike({ system, deltas, disks }) {
      await deltas.aside(async () => {
        // Killed, it would let its NATS shut down in good order. So it stands still until the disk is gone.
        system.process.signal("SIGSTOP");
        await Promise.all([
          disks.of(SINGLE_DISK).cutPower(() => system.process.stop("SIGKILL")),
          system.mongo?.stop(),
        ]);
        await disks.of(SHARED_DISK).cutPower();
      });
      await Promise.all([system.mongo?.restart(), system.start()]);
      return undefined;
    },
  },
  {
    name: "fill the disk of `cartwire up`",
    needs: "disk",
    async strike({ system, shops, disks, brief }) {
      const goal = shops.refusals + 20;
      await disks.of(SINGLE_DISK).whileFull(async () => {
        await until("refusals", () => shops.refusals >= goal);
        await until("/readyz to fail, and name the full disk", () => system.isUnreadyFor(/disk.* is full/));
        await setTimeout(brief ? 0 : 60_000);
      });
      return undefined;
    },
  },
];
