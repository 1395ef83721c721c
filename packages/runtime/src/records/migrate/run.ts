import { randomUUID } from "node:crypto";
import type { Stored } from "@cartwire/catalog";
import { type Placement, type RecordsHost, swapPlacement } from "../placement.ts";

/** One run's hold on the placement. Every step ends in a compare-and-set, so of two runs only the later goes on. */
export class Run {
  readonly id = randomUUID();

  constructor(
    private readonly host: RecordsHost,
    private stored: Stored<Placement>,
  ) {}

  get placement(): Placement {
    return this.stored.value;
  }

  async save(changes: Partial<Placement>): Promise<void> {
    const value = { ...this.placement, run: this.id, ...changes };
    const saved = await swapPlacement(this.host, value, this.stored.revision);
    if (!saved) throw new Error("Another `cartwire records migrate` has taken over.");
    this.stored = saved;
  }
}
