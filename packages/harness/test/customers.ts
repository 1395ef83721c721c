import { emailConsent, NEWS, sampleCustomer, TERMS, TEXTS } from "@cartwire/sandbox";
import { storeConfig } from "./fixtures.ts";
import { strictPartners } from "./partners.ts";
import { startSystem } from "./system.ts";

/** A time on the morning of the tests' day. */
export const at = (minute) => `2026-03-02T09:${String(minute).padStart(2, "0")}:00.000Z`;

/**
 * Every customer partner, and a configuration that uses them. `to` maps destinations to the events routed
 * there; `cdp`, `cds`, `ims`, `sfmc`, `store` and `lds` change keys of their blocks.
 */
export async function startCustomerSystem({
  to,
  journeys = { welcome: {}, order: {} },
  services,
  env,
  ...initial
}) {
  const system = await startSystem({ env });
  const { cdp, cds, lds, cloud, blocks } = await strictPartners(journeys, ["lines"]);
  const configFor = (changes) => ({
    stores: [
      storeConfig("acme-fr", { agreements: [TERMS, NEWS, TEXTS], ...changes.store }),
      storeConfig("acme-de", {
        brandOrgCode: "DEUACM",
        customerAccountSource: "DECUST",
        txnSourceCode: "DETXN",
      }),
    ],
    destinations: [
      { id: "cdp", ...blocks.cdp, ...changes.cdp },
      {
        id: "cds",
        ...blocks.cds([
          { accountSource: "FRAACMSHOPCUST" },
          { accountSource: "FRAACMSHOPTXN", bucketId: "orders" },
        ]),
        ...changes.cds,
      },
      { id: "ims", type: "ims", profiles: "cdp", sfmc: "sfmc", ...changes.ims },
      { id: "sfmc", ...blocks.cloud, ...changes.sfmc },
    ],
    routes: Object.entries(to).map(([id, events]) => ({ events: events.split(" "), to: id })),
    instantMessages: [
      { accountSource: "FRAACMSHOPCUST", entityType: "PROFILE", isCDPTarget: true, APIEvent: "welcome" },
      {
        accountSource: "FRAACMSHOPTXN",
        entityType: "ORDER",
        APIEvent: "order",
        dataExtensionKey: "lines",
        ...changes.orderRule,
      },
    ],
    outsideSources: changes.outsideSources,
    agreements: {
      ldsUrl: lds.url,
      accountSources: [
        { accountSource: "FRAACMSHOPCUST", required: [{ businessId: TERMS.businessId, mandatory: true }] },
      ],
      ...changes.lds,
    },
  });
  await system.configure(configFor(initial));

  return {
    ...system,
    replica: await system.start(services),
    cdp,
    cds,
    lds,
    cloud,
    reconfigure: (changes) => system.configure(configFor({ ...initial, ...changes })),
    settled: () => system.drained("agreements-validator", "cdp", "cds", "ims", "sfmc"),
    signUp: (id, changes, options) => system.post("customers/create", sampleCustomer(id, changes), options),
    update: (id, minute, changes) =>
      system.post("customers/update", sampleCustomer(id, { updated_at: at(minute), ...changes })),
    consent: (id, state, minute) =>
      system.post("customers_email_marketing_consent/update", emailConsent(id, state, at(minute))),
  };
}

export function accepted(profile, { businessId }) {
  return profile.JsonExternalData.Agreements.find(({ BusinessId }) => BusinessId === businessId)
    .ConsentAcceptedInd;
}

export function calls(partner, pattern) {
  return partner.requests.filter(({ method, path }) => pattern.test(`${method} ${path}`));
}

/** What any HTTP partner can do to a call. Each passes, so none may cost an event. */
export const PASSING_FAULTS = [
  { status: 401 },
  { status: 408 },
  { status: 429, headers: { "retry-after": "0.1" } },
  { status: 500 },
  { status: 503, body: "<html>down</html>" },
  "reset",
  "silence",
  "stall",
];
