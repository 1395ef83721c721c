import { ALERT_TITLES, type BucketSpec, isPrivateChannel, smallLimits } from "@cartwire/contracts";
import { type Context, joinUrl, raiseAlert } from "@cartwire/runtime";
import {
  type AdminApi,
  adminApi,
  confirmInstall,
  type PolledStore,
  type StoreJob,
  topicConstant,
} from "@cartwire/shopify";
import { z } from "zod";
import { neededTopics } from "./topics.ts";

const Synced = z.object({ url: z.string(), topics: z.array(z.string()) });
type Synced = z.infer<typeof Synced>;

/** A store that was never synced gets its webhooks some other way, and is left alone. */
const SYNCED: BucketSpec<Synced> = {
  name: "synced_subscriptions",
  description: "The subscriptions that `shopify webhooks sync` made for each store.",
  value: Synced,
  limits: () => smallLimits(0),
};

const GATEWAY_PATH = "/webhooks/shopify";

/** Gives the topics that were missing. Other subscriptions are never touched. */
async function subscribe(api: AdminApi, { url, topics }: Synced): Promise<string[]> {
  const present = new Set<string>();
  for await (const found of api.subscriptions())
    if (found.url === url) present.add(topicConstant(found.topic));
  const missing = topics.filter((topic) => !present.has(topicConstant(topic)));
  for (const topic of missing) await api.subscribe(topic, url);
  return missing;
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
      const synced = { url, topics: neededTopics(context.config.current.routes, store.id) };
      const created = await subscribe(adminApi(context, store, signal), synced);
      await bucket.put(store.id, synced);
      await confirmInstall(context, store);
      return {
        counts: { needed: synced.topics.length, created: created.length },
        note: created.join(", ") || undefined,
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
  const restored = await subscribe(api, {
    ...synced,
    topics: synced.topics.filter((topic) => needed.includes(topic)),
  });
  if (restored.length > 0) {
    const detail = `${store.id}: ${restored.join(", ")} had been deleted. Check that Shopify can reach ${synced.url}.`;
    await raiseAlert(context, { title: ALERT_TITLES.subscriptionRestored, detail });
  }
  return restored.length;
}
