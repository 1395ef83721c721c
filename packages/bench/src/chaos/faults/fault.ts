import type { Partners } from "../partners.ts";
import type { Shops } from "../shops.ts";
import type { System } from "../system.ts";
import type { Watch } from "../watch.ts";
import type { Windows } from "../windows.ts";

export interface Stage {
  system: System;
  partners: Partners;
  shops: Shops;
  watch: Watch;
  windows: Windows;
  /** Outages are brief, backlogs small, and latency is only reported. */
  short: boolean;
  findings: string[];
}

export interface Fault {
  name: string;
  /** Resolves when the cause is gone again, perhaps with a remark. It throws if it could not strike. */
  strike(stage: Stage): Promise<string | undefined>;
}
