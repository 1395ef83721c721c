import type { Keyring, Outline } from "@cartwire/catalog";
import type { Names } from "@cartwire/contracts";
import type { Broker, Clock, Context } from "@cartwire/runtime";
import type { EventIndex } from "./events/event-index.ts";
import type { Located, Sought } from "./index-store/locate.ts";

/** One operator's access to a system, from a command or through the console. */
export interface Session {
  broker: Broker;
  clock: Clock;
  /** For the audit log. */
  actor: string;
  /** Personal data is hidden. */
  masked: boolean;
  keys(): Promise<Keyring>;
  /** Its ids are keys, like all that an operation works with. */
  outline(): Promise<Outline>;
  names(): Promise<Names>;
  index: EventIndex;
  /** Saves a command from building `index` for an erasure or an export. Undefined if no console answers. */
  locateAtConsole?(sought: Sought): Promise<Located | undefined>;
  /** A command holds every service's code, and so can carry out their parts of an erasure while they are down. */
  actAsOwners?(): Promise<void>;
  /** For what needs the whole configuration, and so the secret key. */
  inContext<T>(work: (context: Context) => Promise<T>): Promise<T>;
}
