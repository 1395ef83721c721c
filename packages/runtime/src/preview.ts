import type { Config, Destination, Routed, Store } from "@cartwire/contracts";
import { stringify } from "lossless-json";

/** An event on its way to one destination, in a system that need not be running. */
export interface Sample extends Routed<unknown> {
  config: Config;
  store: Store;
  destination: Destination;
  /** What the route has made of it, for a destination that takes JSON. */
  json: string;
}

/** One thing that a destination would get. Without `text`, `what` says why it would get nothing. */
export interface Preview {
  what: string;
  text?: string;
}

export function shown(what: string, body: unknown): Preview {
  return { what, text: stringify(body) };
}
