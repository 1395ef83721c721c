import type { Admin, Store } from "@cartwire/contracts";

export type PolledStore = Store & { admin: Admin };
