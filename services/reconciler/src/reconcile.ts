import {
  type BucketSpec,
  DAY,
  destinationsFor,
  identityOf,
  isoTime,
  MINUTE,
  nameOf,
  smallLimits,
  triggerTime,
} from "@cartwire/contracts";
import type { Kind } from "@cartwire/providers";
import { type Context, raiseAlert } from "@cartwire/runtime";
import {
  adminApi,
  filledIn,
  isMissingAccess,
  type PolledStore,
  publishFetched,
  type StoreJob,
} from "@cartwire/shopify";
import { isErased } from "@cartwire/shoppers";
import { z } from "zod";
import { ALERTS } from "./alerts.ts";
import { factsOf, timeOf } from "./facts.ts";
import { Holdings } from "./holdings.ts";
import { findGaps } from "./order-gaps.ts";
import { PACE, untilRouterKeepsUp } from "./pace.ts";
import { type Shop, shopifyShop } from "./shop.ts";
import { restoreSubscriptions } from "./subscriptions.ts";
import { routedKinds } from "./topics.ts";
import { wooCommerceShop } from "./woocommerce.ts";

const OVERLAP_MS = 10 * MINUTE;
const FIRST_LOOK_BACK_MS = DAY;

/** A scheduled run leaves the newest changes to their webhooks, which may still be on their way. */
const SETTLE_MS = 2 * MINUTE;

/** What one run recovers beyond this many waits behind live events. */
const BULK_FROM = 20;

const Progress = z.object({
  /** When the reconciler first met the store. What changed before was some other system's to mail about. */
  knownSince: z.number(),
  watermarks: z.record(z.string(), z.number()),
});

export const PROGRESS: BucketSpec<z.infer<typeof Progress>> = {
  name: "reconciled",
  description: "The time up to which each store's orders and customers have been compared.",
  value: Progress,
  limits: () => smallLimits(400 * DAY),
};

interface Pass {
  store: PolledStore;
  shop: Shop;
  kind: Kind;
  from: number;
  to: number;
  knownSince: number;
  signal: AbortSignal;
}

export function reconcileJob(
  context: Context,
  { since, upToNow }: { since?: string; upToNow?: boolean },
): StoreJob {
  const { broker, clock, config } = context;
  return {
    name: "reconcile",
    providers: ["shopify", "woocommerce"],
    async run(store, signal) {
      const api = store.provider === "shopify" ? adminApi(context, store, signal) : undefined;
      const shop = api ? shopifyShop(context, store, signal) : wooCommerceShop(store, signal);
      const bucket = await broker.bucket(PROGRESS);
      const progress = await bucket.update(
        store.id,
        (known) => known ?? { knownSince: clock.now(), watermarks: {} },
      );
      const { knownSince } = progress;
      const counts = { checked: 0, recovered: 0, restored: 0 };
      let hidden: string | undefined;

      // Neither a refused subscription nor missing access to customers may keep orders from being recovered.
      const failures: unknown[] = [];
      const note = (error: unknown): void => void failures.push(error);
      if (api) counts.restored = (await restoreSubscriptions(context, store, api).catch(note)) ?? 0;
      for (const kind of routedKinds(config.current.routes, store.id)) {
        const watermark = progress.watermarks[kind] ?? knownSince - FIRST_LOOK_BACK_MS;
        const from = since ? Date.parse(since) : watermark - OVERLAP_MS;
        const to = clock.now() - (upToNow ? 0 : SETTLE_MS);
        if (!upToNow && to - watermark < (shop.restMs?.[kind] ?? Number.NEGATIVE_INFINITY)) continue;
        try {
          await recover(context, { store, shop, kind, from, to, knownSince, signal }, counts);
          // The watermark stays, so that what has been withheld is fetched once it is approved.
          await shop.throwIfWithheld?.();
          if (kind === "orders") {
            hidden = await shop.hiddenOrders?.(from);
            if (hidden && !upToNow) await alertOfHidden(context, store, hidden, from);
          }
          // A run that began after the watermark has left a gap.
          if (from > watermark || to <= watermark) continue;
          await bucket.update(store.id, (now = progress) => ({
            ...now,
            watermarks: { ...now.watermarks, [kind]: to },
          }));
        } catch (error) {
          note(error);
        }
      }

      if (counts.recovered > 0) {
        const detail = `${nameOf(store)}: recovered ${counts.recovered} of ${counts.checked} changed orders and customers.`;
        await raiseAlert(context, { title: ALERTS.recovered.title, detail, about: { store: store.id } });
      }
      if (failures.length > 0) throw failures.find(isMissingAccess) ?? failures[0];
      return { counts, note: hidden };
    },
  };
}

/** Nobody reads the result of a scheduled run. */
function alertOfHidden(context: Context, store: PolledStore, note: string, from: number): Promise<void> {
  const command = `cartwire reconcile --store ${nameOf(store)} --since ${isoTime(from).slice(0, 10)}`;
  const detail = `${nameOf(store)}: ${note}. With that scope, run: ${command}`;
  return raiseAlert(context, { title: ALERTS.ordersHidden.title, detail, about: { store: store.id } });
}

async function recover(
  context: Context,
  pass: Pass,
  counts: { checked: number; recovered: number },
): Promise<void> {
  const { store, shop, kind, from, knownSince } = pass;
  const holdings = await Holdings.read(context.broker, store.id, kind, from);
  const { routes } = context.config.current;
  // Only the sign-up itself brings a welcome, so holding a later update does not make up for it.
  const signUpsAreRouted =
    kind === "customers" && destinationsFor(routes, store.id, "customer.created").length > 0;

  for await (const { summary, whole } of shop.changed(kind, pass)) {
    counts.checked += 1;
    const createdAt = timeOf(summary.created_at);
    const heard = holdings.heardOf(summary.id);
    const isNew = createdAt >= from && !heard.some(({ event }) => event.endsWith(".created"));
    const lostSignUp = signUpsAreRouted && isNew && createdAt >= knownSince;
    const isNewer = lostSignUp || holdings.lack(summary);
    const withheld = holdings.withheldOf(summary.id);
    const comparison = { store, routes, listed: factsOf(summary), heard, from };
    const gaps =
      kind === "orders" ? await findGaps(holdings, String(summary.id), comparison, knownSince) : undefined;
    const payload = isNewer || withheld.length > 0 || gaps?.missed.size ? await whole() : undefined;
    if (!payload) continue;
    const isLacking = isNewer || filledIn(kind, payload).some((field) => withheld.includes(field));
    if (!isLacking && !gaps?.missed.size) continue;

    const receivedAt = isoTime(context.clock.now());
    const event = kind === "orders" ? "order.updated" : "customer.updated";
    if (
      await isErased(context, store.id, identityOf(event, { ...payload, ...summary }), {
        event,
        receivedAt,
      })
    )
      continue;
    // What was read just now is newer than any webhook from the same second.
    const triggeredAt = triggerTime(receivedAt);
    const origin = createdAt < knownSince ? "backfill" : "reconcile";
    // A version that is held has reached the other destinations, and must not go there again.
    const announcements = isLacking
      ? shop.announce(kind, payload, isNew, gaps?.had ?? [])
      : [...(gaps?.missed ?? [])].map(([event, only]) => ({ topic: shop.topicOf(event), event, only }));
    const bulk = counts.recovered >= BULK_FROM || undefined;
    if (bulk && counts.recovered % PACE === 0) await untilRouterKeepsUp(context, pass.signal);
    for (const announced of announcements) {
      await publishFetched(context, store, payload, { ...announced, origin, triggeredAt, bulk });
      holdings.add(
        { ...announced, provider: store.provider, origin, receivedAt },
        Buffer.from(JSON.stringify(payload)),
      );
    }
    counts.recovered += 1;
    context.metrics.recovered.inc({ store: store.id, kind });
  }
}
