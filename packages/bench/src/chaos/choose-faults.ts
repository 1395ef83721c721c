import { Dice } from "./dice.ts";
import { DISK_FAULTS, EXHAUST_CLUSTER, SINGLE_FAULTS } from "./faults/disks.ts";
import { EXPORT_KILLS, FREEZE_EXPORT, SFTP_FAULTS } from "./faults/exports.ts";
import type { Fault } from "./faults/fault.ts";
import { FAILOVER, MONGO_AWAY } from "./faults/mongodb.ts";
import { MAIL_OUTAGE, OUTAGE } from "./faults/outage.ts";
import { PARTITIONS } from "./faults/partitions.ts";
import { BURST, FREEZE_PROFILES, KILLS } from "./faults/processes.ts";
import { STORAGE_FAULTS } from "./faults/storage.ts";
import { obstacleTo } from "./machine/needs.ts";
import type { Single } from "./single.ts";

export interface Choice {
  seed: string;
  /** A sample of the faults. */
  short: boolean;
  /** Parts of the names of the faults to run. With none, all are run. */
  only: string[];
}

/** The faults for each way of running Cartwire, in the order in which they strike. */
export interface Programme {
  services: Fault[];
  single: Fault<Single>[];
  /** A notice for each fault that this machine cannot play. */
  skipped: string[];
}

export async function chooseFaults({ seed, short, only }: Choice): Promise<Programme> {
  const dice = new Dice(`faults ${seed}`);
  const some = <T>(faults: T[], size: number): T[] =>
    short && only.length === 0 ? dice.sample(faults, size) : faults;
  const services = [
    ...some(KILLS, 1),
    ...some(EXPORT_KILLS, 1),
    ...some([...SFTP_FAULTS, FREEZE_EXPORT, FREEZE_PROFILES], 1),
    ...some([...STORAGE_FAULTS, MONGO_AWAY], 1),
    // A cluster on loop mounts, beside a replica set, would take a small machine longer than all the rest.
    ...some([...PARTITIONS, ...DISK_FAULTS, EXHAUST_CLUSTER, MAIL_OUTAGE, FAILOVER], 0),
    BURST,
    OUTAGE,
  ];
  const single = SINGLE_FAULTS;
  const unknown = only.find((part) => ![...services, ...single].some(({ name }) => name.includes(part)));
  if (unknown !== undefined) throw new Error(`No fault has "${unknown}" in its name.`);

  const skipped: string[] = [];
  async function playable<T extends Fault | Fault<Single>>(faults: T[]): Promise<T[]> {
    const left: T[] = [];
    for (const fault of faults) {
      if (only.length > 0 && !only.some((part) => fault.name.includes(part))) continue;
      const obstacle =
        (only.length === 0 && fault.knownLoss) || (fault.needs && (await obstacleTo(fault.needs)));
      if (obstacle) skipped.push(`Skipped "${fault.name}": ${obstacle}.`);
      else left.push(fault);
    }
    return dice.sample(left, left.length);
  }
  return { services: await playable(services), single: await playable(single), skipped };
}
