import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Place } from "@cartwire/embedded-nats";
import { demandIsolation } from "./namespaces.ts";
import { runTool } from "./run-tool.ts";

/** Nodes meet their clients on one bridge, and each other on a second, so either way can be cut alone. */
const SUBNETS = { clients: "10.0.1", peers: "10.0.2" };
export type Link = keyof typeof SUBNETS;

const ip = (words: string, ...more: string[]): Promise<string> => runTool("ip", ...words.split(" "), ...more);

/** A network namespace for each NATS node, joined by veth pairs to bridges in the run's own. */
export class Network {
  private readonly nodes: string[] = [];

  private constructor(private readonly folder: string) {}

  static async make(folder: string): Promise<Network> {
    demandIsolation();
    await mkdir(folder);
    for (const bridge of Object.keys(SUBNETS)) await ip(`link add name ${bridge} up type bridge`);
    await ip(`address add ${SUBNETS.clients}.254/24 dev clients`);
    return new Network(folder);
  }

  async place(node: string): Promise<Place> {
    const number = this.nodes.push(node);
    // A file of the run holds the namespace, since `ip netns add` would write to the machine's /run.
    const namespace = join(this.folder, node);
    await writeFile(namespace, "");
    await runTool("unshare", `--net=${namespace}`, "true");
    const inside = (words: string): Promise<string> =>
      runTool("nsenter", `--net=${namespace}`, "ip", ...words.split(" "));
    await inside("link set lo up");
    for (const [link, subnet] of Object.entries(SUBNETS)) {
      await ip(
        `link add name ${link}-${node} up master ${link} type veth peer name ${link} netns`,
        namespace,
      );
      await inside(`address add ${subnet}.${number}/24 dev ${link}`);
      await inside(`link set dev ${link} up`);
    }
    return {
      hosts: { client: `${SUBNETS.clients}.${number}`, route: `${SUBNETS.peers}.${number}` },
      enter: ["nsenter", `--net=${namespace}`],
    };
  }

  /** The links stay up and their packets vanish, so nobody is told. */
  async whileCut<T>(node: string, links: Link[], work: () => Promise<T>): Promise<T> {
    try {
      for (const link of links) await ip(`link set dev ${link}-${node} nomaster`);
      return await work();
    } finally {
      for (const link of links) await ip(`link set dev ${link}-${node} master ${link}`);
    }
  }

  async stop(): Promise<void> {
    for (const node of this.nodes) await runTool("umount", join(this.folder, node));
    for (const bridge of Object.keys(SUBNETS)) await ip(`link delete dev ${bridge}`);
  }
}
