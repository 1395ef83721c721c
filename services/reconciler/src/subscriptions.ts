import { isPrivateChannel, nameOf, type Route, routesFor } from "@cartwire/contracts";
import { SYNCED, type Synced } from "@cartwire/contracts/shops";
import { type Context, describeError, joinUrl, raiseAlert } from "@cartwire/runtime";
import {
  type AdminApi,
  adminApi,
  confirmInstall,
  type PolledStore,
  type StoreJob,
  topicConstant,
} from "@cartwire/shopify";
import { ALERTS } from "./alerts.ts";
import { neededTopics } from "./topics.ts";

const GATEWAY_PATH = "/webhooks/shopify";

interface Subscribed {
  created: string[];
  /** By topic, why Shopify would not have it. */
  refused: Map<string, string>;
}

/** Creates what is missing, and touches no other subscription. A topic that lacks its scope holds back no other. */
async function subscribe(api: AdminApi, { url, topics }: Synced): Promise<Subscribed> {
  const present = new Set<string>();
  for await (const found of api.subscriptions())
    if (found.url === url) present.add(topicConstant(found.topic));
  const result: Subscribed = { created: [], refused: new Map() };
  for (const topic of topics.filter((one) => !present.has(topicConstant(one)))) {
    await api.subscribe(topic, url).then(
      () => result.created.push(topic),
      (error: unknown) => result.refused.set(topic, describeError(error)),
    );
  }
  return result;
}

function throwIfRefused({ refused }: Subscribed): void {
  if (refused.size > 0) throw new Error([...refused].map(([topic, why]) => `${topic}: ${why}`).join("; "));
}

function takesUnnamedTopics(routes: Route[], store: string): boolean {
  return routesFor(routes, store, "raw.received").some(({ topics }) => !topics);
}

function gatewayUrl(address: string): string {
  if (!URL.canParse(address) || !isPrivateChannel(address))
    throw new Error("--url must be an https:// address");
  return new URL(address).pathname.endsWith(GATEWAY_PATH) ? address : joinUrl(address, GATEWAY_PATH);
}

export function syncJob(context: Context, address: string | undefined): StoreJob {
  return {
    name: "sync",
    evenIfUninstalled: true,
    async run(store, signal) {
      const bucket = await context.broker.bucket(SYNCED);
      const url = address ? gatewayUrl(address) : (await bucket.get(store.id))?.value.url;
      if (!url) throw new Error("give --url, the public address of Cartwire; it is remembered for next time");
      const { routes } = context.config.current;
      const topics = neededTopics(routes, store.id);
      const subscribed = await subscribe(adminApi(context, store, signal), { url, topics });
      const { created, refused } = subscribed;
      const held = topics.filter((topic) => !refused.has(topic));
      if (held.length > 0) {
        await bucket.put(store.id, { url, topics: held });
        await confirmInstall(context, store);
      }
      throwIfRefused(subscribed);
      const hint =
        takesUnnamedTopics(routes, store.id) &&
        "a route for raw events subscribes only to the `topics` that it names";
      return {
        counts: { needed: topics.length, created: created.length },
        note: [created.join(", "), hint].filter(Boolean).join("; ") || undefined,
      };
    },
  };
}

/** Shopify deletes a subscription after eight failed deliveries in a row. Gives how many were made again. */
export async function restoreSubscriptions(
  context: Context,
  store: PolledStore,
  api: AdminApi,
): Promise<number> {
  const synced = (await (await context.broker.bucket(SYNCED)).get(store.id))?.value;
  if (!synced) return 0;
  const needed = neededTopics(context.config.current.routes, store.id);
  const subscribed = await subscribe(api, {
    ...synced,
    topics: synced.topics.filter((topic) => needed.includes(topic)),
  });
  const restored = subscribed.created;
  if (restored.length > 0) {
    const detail = `${nameOf(store)}: ${restored.join(", ")} had been deleted. Check that Shopify can reach ${synced.url}.`;
    await raiseAlert(context, {
      title: ALERTS.subscriptionRestored.title,
      detail,
      about: { store: store.id },
    });
  }
  throwIfRefused(subscribed);
  return restored.length;
}
