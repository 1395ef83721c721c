import { outlineOf } from "@cartwire/catalog";
import { EventIndex, type Session } from "@cartwire/operations";
import type { Context } from "@cartwire/runtime";

export type SessionFor = (actor: string, masked: boolean) => Session;

/** All sessions of a process share one index. */
export function sessions(context: Context): SessionFor {
  const { broker, clock, config, keys: keyring, settings, log } = context;
  const keys: Session["keys"] = async () => keyring;
  const outline: Session["outline"] = async () =>
    outlineOf(config.current.routes, config.current.destinations, config.current.stores);
  const shared = {
    broker,
    clock,
    keys,
    outline,
    names: async () => config.names,
    index: new EventIndex(broker, keys, { folder: settings.CARTWIRE_INDEX_DIR, log }),
    inContext: <T>(work: (context: Context) => Promise<T>) => work(context),
  };
  return (actor, masked) => ({ ...shared, actor, masked });
}
