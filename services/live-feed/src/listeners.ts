import { destinationsOfType, isRouted, SECOND } from "@cartwire/contracts";
import { FEED_PREFIX, type LiveFeed } from "@cartwire/contracts/live-feed";
import type { Context } from "@cartwire/runtime";
import type { RequestHandler, Response } from "express";

/** Beyond what the socket itself holds. */
const MAX_UNSENT_BYTES = 64 * 1024;
const HEARTBEAT_MS = 20 * SECOND;

function send(response: Response, text: string): void {
  if (response.writableLength > MAX_UNSENT_BYTES) response.destroy();
  else response.write(text);
}

/** This replica's browsers. Each gets every order of its store, whichever replica handled it. */
export function listeners({ broker, config, scope }: Context): RequestHandler {
  const bySubject = new Map<string, Set<Response>>();
  const everyone = (): Response[] => [...bySubject.values()].flatMap((some) => [...some]);
  const subjectOf = (feed: LiveFeed, store: string): string => `${FEED_PREFIX}.${feed.id}.${store}`;
  const feedsOf = (store: string): LiveFeed[] =>
    destinationsOfType(config.current, "live-feed").filter(
      ({ id }) => config.store(store) && isRouted(config.current.routes, store, id),
    );

  const subscription = broker.connection.subscribe(`${FEED_PREFIX}.>`, {
    callback(error, message) {
      for (const response of (error ? [] : bySubject.get(message.subject)) ?? [])
        send(response, `event: order\ndata: ${message.string()}\n\n`);
    },
  });
  scope.every(HEARTBEAT_MS, () => {
    for (const response of everyone()) send(response, ":\n\n");
  });
  // Browsers come back by themselves, and are then judged by the new configuration.
  const dismissAll = (): void => {
    for (const response of everyone()) response.destroy();
  };
  config.follow(scope, dismissAll);
  scope.onClose(() => {
    if (!broker.connection.isClosed()) subscription.unsubscribe();
    dismissAll();
  });

  return (request, response) => {
    const [store, origin = ""] = [
      config.names.keyOf("store", String(request.params.store)),
      request.headers.origin,
    ];
    const feeds = feedsOf(store);
    const feed = feeds.find(({ origins }) => origins.includes(origin));
    response.vary("origin");
    if (feeds.length === 0) return void response.status(404).json({ error: "not-found" });
    if (!feed) return void response.status(403).json({ error: "origin-not-allowed" });

    const present = bySubject.get(subjectOf(feed, store)) ?? new Set();
    response.set("access-control-allow-origin", origin);
    if (present.size >= feed.maxConnections)
      return void response.status(503).set("retry-after", "60").json({ error: "full" });
    bySubject.set(subjectOf(feed, store), present.add(response));
    response.once("close", () => present.delete(response));
    response.writeHead(200, {
      "content-type": "text/event-stream",
      "cache-control": "no-store",
      "x-accel-buffering": "no",
    });
    response.write("retry: 5000\n\n");
  };
}
