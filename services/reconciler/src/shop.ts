import type { Envelope, EventName } from "@cartwire/contracts";
import { eventForTopic, type Kind, topicsFor } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import {
  AccessWatch,
  adminApi,
  adminClient,
  hiddenOrdersNote,
  type Listed,
  listWindow,
  type Payload,
  type PolledStore,
} from "@cartwire/shopify";
import { topicsToAnnounce } from "./topics.ts";

/** What reconciling needs of any shop. A summary is canonical, and the whole is as the shop's webhook would be. */
export interface Shop {
  changed(kind: Kind, window: { from: number; to: number }): AsyncIterable<Listed>;
  /** None of the events that it has `had` is among them. */
  announce(
    kind: Kind,
    payload: Payload,
    isNew: boolean,
    had: EventName[],
  ): Pick<Envelope, "topic" | "event">[];
  topicOf(event: EventName): string;
  /** The least time between scheduled passes, for what is dear to list. */
  restMs?: Partial<Record<Kind, number>>;
  /** After a listing: fails if the shop has left personal fields out of it. */
  throwIfWithheld?(): Promise<void>;
  /** Says so if the shop may hide orders that were created since then. */
  hiddenOrders?(from: number): Promise<string | undefined>;
}

export function shopifyShop(context: Context, store: PolledStore, signal: AbortSignal): Shop {
  const { config, clock } = context;
  const client = adminClient(context, store);
  const watch = new AccessWatch(client, signal);
  const api = adminApi(context, store, signal, watch);
  return {
    throwIfWithheld: () => watch.throwIfWithheld(),
    hiddenOrders: (from) => hiddenOrdersNote(client, clock.now() - from, signal),
    changed: (kind, whole) => listWindow(whole, (window) => api.changed(kind, window)),
    announce: (kind, payload, isNew, had) =>
      topicsToAnnounce(config.current.routes, store.id, kind, payload, isNew, had).map((topic) => ({
        topic,
        event: eventForTopic(topic),
      })),
    topicOf: (event) => topicsFor(event)[0] ?? event,
  };
}
