import type { RecordStore } from "@cartwire/catalog";
import type { Settings, StoreSpec } from "@cartwire/contracts";

interface Host {
  settings: Settings;
  kv(spec: StoreSpec): Promise<RecordStore>;
}

/** Chooses the back end of the buckets that hold a record per order, customer or checkout. */
export class Records {
  constructor(private readonly host: Host) {}

  open(spec: StoreSpec): Promise<RecordStore> {
    return this.host.kv(spec);
  }

  async close(): Promise<void> {}
}
