import { join } from "node:path";
import type { Rig } from "../../rig/rig.ts";
import { Disk } from "./disk.ts";

/** Each NATS server has a disk of its own. MongoDB and the deltas share this one. */
export const SHARED_DISK = "shared";

/** The folders in which a system keeps its data. They are mounts only if a fault needs that. */
export class Disks {
  private readonly mounted = new Map<string, Disk>();

  constructor(
    private readonly rig: Rig,
    private readonly mounts: boolean,
  ) {}

  get all(): Disk[] {
    return [...this.mounted.values()];
  }

  async folder(name: string): Promise<string> {
    const folder = join(this.rig.folder, name);
    if (this.mounts && !this.mounted.has(name)) this.mounted.set(name, await this.rig.own(Disk.make(folder)));
    return folder;
  }

  of(name: string): Disk {
    const disk = this.mounted.get(name);
    if (!disk) throw new Error(`${name} has no disk of its own`);
    return disk;
  }
}
