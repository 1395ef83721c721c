import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { runTool } from "./run-tool.ts";

/** What a fault needs beyond Node. */
export type Need = "disk" | "network" | "replica set";

/** By the package that has them. */
const TOOLS: Record<Need, Record<string, string[]>> = {
  disk: {
    "util-linux": ["unshare", "setpriv", "findmnt", "fallocate"],
    mount: ["mount", "umount", "losetup"],
    iproute2: ["ip"],
    e2fsprogs: ["mkfs.ext4"],
    xfsprogs: ["xfs_io"],
  },
  network: { "util-linux": ["unshare", "setpriv", "nsenter"], mount: ["umount"], iproute2: ["ip"] },
  "replica set": { MongoDB: ["mongod"] },
};

/** Root in a container may have the tools and not the right. These leave nothing behind. */
const TRIALS: Partial<Record<Need, string>> = {
  disk: "losetup --find",
  network: "ip link add type bridge && ip link add type veth",
};

function isOnPath(tool: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, tool), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

export const needsRoot = (need: Need): boolean => need in TRIALS;

/** Why this machine cannot meet the need, or undefined if it can. */
export async function obstacleTo(need: Need): Promise<string | undefined> {
  const trial = TRIALS[need];
  if (trial && (process.platform !== "linux" || process.getuid?.() !== 0)) return "it needs root on Linux";
  for (const [source, tools] of Object.entries(TOOLS[need])) {
    const missing = tools.find((tool) => !isOnPath(tool));
    if (missing) return `it needs ${missing} on PATH, from ${source}`;
  }
  if (!trial) return undefined;
  return runTool("unshare", "--net", "--mount", "--pid", "--fork", "--mount-proc", "sh", "-c", trial).then(
    () => undefined,
    (error: Error) => `this machine does not allow it (${error.message})`,
  );
}
