import { Config } from "@cartwire/contracts";
import { storeConfig } from "@cartwire/harness/fixtures.ts";
import { NEWS, TERMS, TEXTS } from "@cartwire/sandbox";
import { MAX_AGE_DAYS } from "../model/mail.ts";
import { iso } from "../model/time.ts";
import { STORES } from "./cast.ts";

export const ACTITO_TOKEN = "a token for Actito";
export const SUBSCRIPTIONS = { email: "newsletter", sms: "texts" };
export const AGREEMENTS = { email: NEWS, sms: TEXTS };

/** So that the test can also be run on a release from before that key. */
const takesLiveSince = Config.safeParse({ stores: [storeConfig("any", { liveSince: iso(0) })] }).success;

const BRANDS = [...new Map(STORES.map((store) => [store.brand, store])).values()];
export const LINE_TABLES = BRANDS.map(({ orders }) => orders);
export const cdsPlace = ({ brand }) => ({ bucketId: "profiles", brand, market: brand });

function storeBlock({ id, brand, customers, orders }, shop, liveSince) {
  return storeConfig(id, {
    brandOrgCode: brand,
    customerAccountSource: customers,
    txnSourceCode: orders,
    ...(takesLiveSince && { liveSince: iso(liveSince) }),
    quietHours: 0,
    agreements: [TERMS, NEWS, TEXTS],
    subscriptions: Object.entries(SUBSCRIPTIONS).map(([channel, subscriptionId]) => ({
      channel,
      subscriptionId,
    })),
    admin: {
      url: shop.url,
      clientId: shop.app.clientId,
      clientSecret: shop.app.clientSecret,
      checkoutPollMinutes: 0,
      abandonedAfterMinutes: 0,
      reconcileMinutes: 0,
    },
  });
}

export function configFor({ lds }, blocks, shops, liveSince) {
  const abandonedCheckout = { profiles: "cdp", knownContactEvent: "known", unknownContactEvent: "unknown" };
  const routes = {
    cdp: ["customer.*"],
    cds: ["customer.*"],
    ims: ["order.*"],
    sfmc: ["checkout.abandoned"],
    actito: ["customer.*", "order.*", "checkout.abandoned"],
    hook: ["customer.*", "order.*", "checkout.abandoned"],
  };
  return {
    stores: STORES.map((store) => storeBlock(store, shops[store.id], liveSince)),
    destinations: [
      { id: "cdp", ...blocks.cdp, afterDelivery: "ims", searchLagSeconds: 0.1 },
      { id: "cds", ...blocks.cds(BRANDS.map((one) => ({ accountSource: one.customers, ...cdsPlace(one) }))) },
      { id: "ims", type: "ims", profiles: "cdp", sfmc: "sfmc", maxAgeDays: MAX_AGE_DAYS },
      { id: "sfmc", ...blocks.cloud, abandonedCheckout },
      { id: "actito", ...blocks.actito, concurrentCalls: 50, webhookToken: ACTITO_TOKEN },
      { id: "hook", ...blocks.hook },
    ],
    routes: Object.entries(routes).map(([to, events]) => ({ events, to })),
    instantMessages: BRANDS.flatMap(({ customers, orders }) => [
      { accountSource: customers, entityType: "PROFILE", APIEvent: "welcome" },
      { accountSource: orders, entityType: "ORDER", APIEvent: "thanks", dataExtensionKey: orders },
    ]),
    agreements: { ldsUrl: lds.url, cacheSeconds: 1 },
  };
}
