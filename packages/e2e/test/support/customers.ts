import {
  emailConsent,
  sampleCustomer,
  startCdp,
  startCds,
  startLds,
  startMarketingCloud,
} from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";
import { owned, storeConfig } from "./fixtures.ts";
import { startSystem } from "./system.ts";

export const TERMS = {
  businessId: "ST-TC-FR-fr-Acme-a",
  revisionId: "r-terms",
  mandatory: true,
  acceptedWhen: "always",
};
export const NEWS = {
  businessId: "ST-CP-FR-fr-Acme-news",
  revisionId: "r-news",
  acceptedWhen: "emailConsent",
};
export const TEXTS = { businessId: "ST-CP-FR-fr-Acme-sms", revisionId: "r-sms", acceptedWhen: "smsConsent" };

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
  const revisions = Object.fromEntries([TERMS, NEWS, TEXTS].map((one) => [one.revisionId, one.businessId]));
  const [cdp, cds, lds, cloud] = await Promise.all(
    [startCdp(), startCds(), startLds(revisions), startMarketingCloud(journeys, ["lines"])].map(owned),
  );
  onTestFinished(() => expect([cdp, cds, lds, cloud].flatMap(({ complaints }) => complaints)).toEqual([]));

  const source = (accountSource, bucketId) => ({
    accountSource,
    url: cds.url,
    bucketId,
    brand: "Acme",
    market: "FR",
  });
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
      { id: "cdp", type: "cdp-profile", ...cdp.login, ...changes.cdp },
      {
        id: "cds",
        type: "cds",
        accountSources: [source("FRAACMSHOPCUST", "profiles"), source("FRAACMSHOPTXN", "orders")],
        ...changes.cds,
      },
      { id: "ims", type: "ims", profiles: "cdp", sfmc: "sfmc", ...changes.ims },
      { id: "sfmc", type: "sfmc", ...cloud.login, ...changes.sfmc },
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
