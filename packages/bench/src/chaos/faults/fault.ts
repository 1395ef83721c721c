import type { Alerts } from "../alerts.ts";
import type { Deltas } from "../deltas/deltas.ts";
import type { Disks } from "../machine/disks.ts";
import type { Need } from "../machine/needs.ts";
import type { Partners } from "../partners.ts";
import type { Services } from "../services.ts";
import type { Shops } from "../shops.ts";
import type { System } from "../system.ts";
import type { Watch } from "../watch.ts";
import type { Windows } from "../windows.ts";

export interface Stage<S extends System = Services> {
  system: S;
  disks: Disks;
  partners: Partners;
  shops: Shops;
  watch: Watch;
  windows: Windows;
  deltas: Deltas;
  alerts: Alerts;
  /** Outages are brief, backlogs small, and latency is only reported. */
  brief: boolean;
  /** The events that had been accepted when the inbox was last full. */
  inboxMayDrop: number;
  findings: string[];
}

export interface Fault<S extends System = Services> {
  name: string;
  needs?: Need;
  /** Why it is known to break a promise. It is then played only if `--only` asks for it. */
  knownLoss?: string;
  /** Resolves when the cause is gone again, perhaps with a remark. It throws if it could not strike. */
  strike(stage: Stage<S>): Promise<string | undefined>;
}
