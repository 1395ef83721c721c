import { setTimeout } from "node:timers/promises";
import { INBOX } from "@cartwire/contracts";
import { connectToNats } from "@cartwire/runtime";
import { until } from "../../rig/process.ts";
import type { Link } from "../machine/network.ts";
import type { Services } from "../services.ts";
import { hasWebhook } from "../traffic.ts";
import type { Fault } from "./fault.ts";

/** Asks a node on the majority's side, since the run's own connection may be to the one that is cut off. */
async function untilSucceeded({ cluster }: Services, leader: string): Promise<void> {
  const other = cluster.nodes.find(({ name }) => name !== leader);
  const connection = await connectToNats(`${other?.hosts.client}:${other?.ports.client}`, "rig");
  const hasSuccessor = (): Promise<boolean> =>
    connection.request(`$JS.API.STREAM.INFO.${INBOX.name}`).then(
      (reply) => (reply.json<{ cluster?: { leader?: string } }>().cluster?.leader || leader) !== leader,
      () => false,
    );
  await until("the others to elect a leader", hasSuccessor).finally(() => connection.close());
}

function partition(from: string, links: Link[]): Fault {
  return {
    name: `partition the inbox's leader from ${from}`,
    needs: "network",
    async strike({ system, shops, brief }) {
      if (!system.network) throw new Error("the nodes have no network of their own");
      const leader = await system.inboxLeader();
      const [before, cutAt] = [shops.confirmed, Date.now()];
      await system.network.whileCut(leader, links, async () => {
        await Promise.all([untilSucceeded(system, leader), setTimeout(brief ? 0 : 60_000)]);
        // A gateway that the lone node still answers has no reason to leave it, and can only refuse.
        if (links.includes("clients")) await shops.next(20, hasWebhook);
      });
      const seconds = Math.round((Date.now() - cutAt) / 1000);
      const remark = `for ${seconds} s, in which ${shops.confirmed - before} events got a 2xx`;
      await system.cluster.start();
      return remark;
    },
  };
}

export const PARTITIONS = [
  partition("everything", ["peers", "clients"]),
  partition("its peers only", ["peers"]),
];
