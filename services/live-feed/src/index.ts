import { fileURLToPath } from "node:url";
import { decodeRouted, destinationsOfType, nameOf, Order } from "@cartwire/contracts";
import { FEED_PREFIX, LIVE_FEED_CONTRACT } from "@cartwire/contracts/live-feed";
import { consume, examine, forEachDestination, type Service, shown } from "@cartwire/runtime";
import { announce, publicView, unlessNew } from "./announce.ts";
import { listeners } from "./listeners.ts";

/** `built` is the folder that has the script in feed/. */
export function service(built: URL): Service {
  return {
    name: "live-feed",
    public: true,
    destinations: [LIVE_FEED_CONTRACT],
    access: { broadcasts: [`${FEED_PREFIX}.>`], listens: [`${FEED_PREFIX}.>`] },
    deployment: { composePort: 8083 },
    preview: async ({ destination, entity }) =>
      destination.type === "live-feed"
        ? [shown("this announcement", publicView(Order.parse(entity), destination.fields))]
        : undefined,
    foresee: async ({ clock }, { head, entity }) => unlessNew(clock, { head, entity: Order.parse(entity) }),
    diagnose: ({ config }) =>
      destinationsOfType(config.current, "live-feed").map((feed) =>
        examine(
          `${nameOf(feed)}: origins`,
          "",
          async () => `it calls no partner, and pages of ${feed.origins.join(", ")} may listen`,
        ),
      ),
    start(context) {
      const root = fileURLToPath(new URL("feed", built));
      context.routes.public
        .get("/feed/widget.js", (_request, response) =>
          response.sendFile("widget.js", { root, maxAge: "1h" }),
        )
        .get("/feed/:store", listeners(context));
      forEachDestination(context, "live-feed", (context, feed) => {
        consume(context, {
          queue: feed.id,
          read: (data) => decodeRouted(Order, data),
          handle: (order) => announce(context, feed, order),
        });
      });
    },
  };
}
