import type { Broker } from "@cartwire/runtime";
import type { Disks } from "./machine/disks.ts";
import type { Need } from "./machine/needs.ts";

export const LEASE_MS = 4000;

/** Short, so that a fault is over in seconds. */
export const TIMINGS = {
  CARTWIRE_RETRY_MS: "200",
  CARTWIRE_ACK_WAIT_MS: "5000",
  CARTWIRE_LEASE_MS: `${LEASE_MS}`,
};

export type RecordStore = "kv" | "mongodb";

export interface Plan {
  config: object;
  records: RecordStore;
  needs: Set<Need>;
  disks: Disks;
}

/** A running Cartwire, as much as the traffic and the checks know of it. */
export interface System {
  readonly description: string;
  /** For causing faults and reading the inbox. No count of the product's own is believed. */
  readonly broker: Broker;
  readonly gateways: { shopify: number; others: number };
  /** Processes that have ended without being killed. */
  readonly fallen: string[];
  /** Resolves when every service is. */
  allReady(): Promise<void>;
}
