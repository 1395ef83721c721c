import { readStream } from "@cartwire/runtime";
import { emailConsent, NEWS, sampleCheckout, sampleCustomer, sampleOrder, TERMS } from "@cartwire/sandbox";
import { publishFetched } from "@cartwire/shopify";
import { at } from "./customers.ts";
import { storeConfig } from "./fixtures.ts";
import { strictPartners } from "./partners.ts";
import { startSystem } from "./system.ts";

export const EMAIL = "buyer@example.com";
export const STUCK = "An opt-out could not be delivered";
export const EVERYWHERE = {
  cdp: "customer.*",
  cds: "customer.*",
  actito: "customer.* checkout.abandoned",
  hook: "customer.* checkout.abandoned",
  ims: "order.*",
  sfmc: "checkout.abandoned",
};

const subscriptions = [
  { subscriptionId: "NEWS", channel: "email" },
  { subscriptionId: "TEXTS", channel: "sms" },
];

/**
 * Two stores and every partner that holds or mails people. `to` maps destinations to their events, or to a route's
 * keys. `fr` and `de` change keys of the stores, `change` anything in the configuration, and `prepare` runs before any service does.
 */
export async function startPeopleSystem({
  to = EVERYWHERE,
  fr,
  de,
  actito: actitoKeys,
  prepare,
  change,
  env,
} = {}) {
  const system = await startSystem({ env });
  const journeys = {
    welcome: { primaryKey: "EventKey" },
    order: { primaryKey: "EventKey" },
    known: {},
    unknown: {},
  };
  const { cdp, cds, lds, cloud, actito, hook, blocks } = await strictPartners(journeys, ["lines"]);
  await prepare?.({ ...system, cdp, cds, actito });

  const codes = { brandOrgCode: "DEUACM", customerAccountSource: "DECUST", txnSourceCode: "DETXN" };
  const stores = [
    storeConfig("acme-fr", { subscriptions, agreements: [TERMS, NEWS], ...fr }),
    storeConfig("acme-de", { subscriptions, ...codes, ...de }),
  ];
  const sources = (key) => [...new Set(stores.map((store) => store[key]))];
  const abandonedCheckout = { profiles: "cdp", knownContactEvent: "known", unknownContactEvent: "unknown" };
  const config = {
    stores,
    destinations: [
      { id: "cdp", ...blocks.cdp, afterDelivery: "ims", searchLagSeconds: 0.1 },
      {
        id: "cds",
        ...blocks.cds(
          sources("customerAccountSource").map((accountSource) => ({
            accountSource,
            bucketId: "b",
            market: "EU",
          })),
        ),
      },
      { id: "ims", type: "ims", profiles: "cdp", sfmc: "sfmc" },
      { id: "sfmc", ...blocks.cloud, abandonedCheckout },
      { id: "actito", ...blocks.actito, ...actitoKeys },
      { id: "hook", ...blocks.hook },
    ],
    routes: Object.entries(to).map(([id, route]) => ({
      to: id,
      ...(typeof route === "string" ? { events: route.split(" ") } : route),
    })),
    instantMessages: [
      ...sources("customerAccountSource").map((accountSource) => ({
        accountSource,
        entityType: "PROFILE",
        APIEvent: "welcome",
      })),
      ...sources("txnSourceCode").map((accountSource) => ({
        accountSource,
        entityType: "ORDER",
        APIEvent: "order",
        dataExtensionKey: "lines",
      })),
    ],
    agreements: { ldsUrl: lds.url, cacheSeconds: 1 },
  };
  change?.({ ...config, ...Object.fromEntries(config.destinations.map((one) => [one.id, one])) });
  await system.configure(config);
  const replica = await system.start();

  const QUEUES = ["agreements-validator", "cdp", "cds", "ims", "sfmc", "actito", "hook"];
  /** Queues whose partner a test has taken down are not waited for. */
  const down = new Set();
  const settled = () => system.drained(...QUEUES.filter((queue) => !down.has(queue)));
  const post = (topic, body, store) => system.post(topic, body, { store }).then(settled);
  /** As the poller, the reconciler or a backfill publishes it. */
  const fetched = (topic, origin, payload, store = "acme-fr") =>
    publishFetched(replica.context, replica.context.config.store(store), payload, { topic, origin }).then(
      settled,
    );
  const profile = (id = 7, brand = "FRAACM") =>
    cdp.profiles.find((one) => one.SourceAccountNumber === `${brand}_${id}`);
  const subscription = (name, id) =>
    profile(id)?.JsonExternalData?.ProfileSubscriptions?.find((one) => one.SubscriptionId === name);
  const record = (email = EMAIL) => cds.versions.findLast((one) => one.record.customerEmail === email)?.data;

  return {
    ...system,
    /** Changes keys of destinations, by id. */
    reconfigure: (changes) =>
      system.configure({
        ...config,
        destinations: config.destinations.map((one) => ({ ...one, ...changes[one.id] })),
      }),
    ...{ cdp, cds, lds, cloud, actito, hook, replica, settled, post, fetched, profile, subscription, record },
    signUp: (changes, store) => post("customers/create", sampleCustomer(7, changes), store),
    update: (minute, changes, store) =>
      post("customers/update", sampleCustomer(7, { updated_at: at(minute), ...changes }), store),
    consent: (state, minute, changes, store) =>
      post(
        "customers_email_marketing_consent/update",
        { ...emailConsent(7, state, minute && at(minute)), ...changes },
        store,
      ),
    smsConsent: (state, minute, phone) =>
      post("customers_marketing_consent/update", {
        id: 7,
        phone,
        sms_marketing_consent: { state, consent_updated_at: at(minute) },
      }),
    order: (id, changes, store) => post("orders/updated", sampleOrder(id, changes), store),
    abandon: (id, changes) => fetched("checkouts/abandoned", "poll", sampleCheckout(id, changes)),
    replay: (filters) => replica.api("replay", { body: { confirm: true, ...filters } }).then(settled),
    mailed: (journey) =>
      cloud.entries.filter((one) => one.EventDefinitionKey === journey).map((one) => one.Data),
    /** Whether the address is subscribed at the CDP, the CDS and Actito. */
    subscribed: (email = EMAIL) =>
      [
        profile()?.Emails.some((one) => one.EmailAddress === email && one.Status === "A") &&
          subscription("NEWS")?.OptStatus,
        record(email)?.email_marketing_consent?.state === "subscribed",
        actito.tables.rows[1].get(email)?.subscribed,
      ].map(Boolean),
    /** Takes partners down by their queues' names, and gives the way to bring them back. */
    outage(partners) {
      for (const [queue, partner] of Object.entries(partners)) {
        down.add(queue);
        partner.fault = () => ({ status: 503 });
      }
      return () => {
        for (const [queue, partner] of Object.entries(partners)) {
          down.delete(queue);
          partner.fault = undefined;
        }
        return settled();
      };
    },
    /** What 30 days without an event do. With `all`, what 400 do. */
    async expire({ all } = {}) {
      const personal = ["known_customers", "cds_profiles"];
      const lasting = ["known_consent", "cdp_profiles", "cds_records", "actito_records", "sent_webhooks"];
      const gone = ["INBOX", ...[...personal, ...(all ? lasting : [])].map((name) => `KV_${name}`)];
      for await (const name of system.broker.manager.streams.names())
        if (gone.includes(name)) await system.broker.manager.streams.purge(name);
    },
  };
}

/** Every stream and bucket in which any message holds the text. */
export async function holding(broker, text) {
  const found = new Set();
  for await (const stream of broker.manager.streams.names()) {
    for await (const { data } of readStream(broker, stream))
      if (Buffer.from(data).includes(text)) found.add(stream);
  }
  return [...found].sort();
}
