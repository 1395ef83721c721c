import type { Store } from "@cartwire/contracts";
import type { CdpOrderFile } from "@cartwire/contracts/order-file";
import type { MappingContext } from "@cartwire/mapping";

/** One store's files for one destination. */
export interface Target {
  context: MappingContext;
  destination: CdpOrderFile;
  store: Store;
  /** Aborts when the process stops or the lease is lost. */
  signal: AbortSignal;
}

/** Uploads at once, per process. OpenSSH starts to refuse at ten logins in progress. */
export const STORES_AT_ONCE = 4;
