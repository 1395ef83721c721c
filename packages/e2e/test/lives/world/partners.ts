import {
  LeakyBucket,
  startActito,
  startCdp,
  startCds,
  startLds,
  startMarketingCloud,
  startReceiver,
  startShopAdmin,
} from "@cartwire/sandbox";
import { NEWS, TERMS, TEXTS } from "../../support/customers.ts";
import { owned } from "../../support/fixtures.ts";
import { STORES } from "./cast.ts";
import { LINE_TABLES } from "./config.ts";

export const DESTINATIONS = ["cdp", "cds", "sfmc", "actito", "hook"];

export async function startPartners() {
  const revisions = Object.fromEntries([TERMS, NEWS, TEXTS].map((one) => [one.revisionId, one.businessId]));
  // No journey has a primary key, so Marketing Cloud hides no repeat.
  const journeys = { welcome: {}, thanks: {}, known: {}, unknown: {} };
  return {
    cdp: await owned(startCdp()),
    cds: await owned(startCds()),
    sfmc: await owned(startMarketingCloud(journeys, LINE_TABLES)),
    actito: await owned(startActito()),
    hook: await owned(startReceiver()),
    lds: await owned(startLds(revisions)),
  };
}

export async function startShops() {
  const shops = {};
  for (const { id } of STORES) {
    const roomy = { restBucket: new LeakyBucket(4000, 4000), graphqlBucket: new LeakyBucket(1e6, 1e6) };
    shops[id] = Object.assign(await owned(startShopAdmin(`${id}.myshopify.com`)), roomy);
  }
  return shops;
}

export function emptyPartners(partners) {
  const { cdp, cds, sfmc, actito, hook } = partners;
  const logs = Object.values(partners).flatMap(({ requests, complaints }) => [requests, complaints]);
  for (const list of [...logs, cdp.profiles, cds.versions, sfmc.entries, actito.executions, hook.received])
    list.length = 0;
  for (const table of [sfmc.rows, ...Object.values(actito.tables.rows)]) table.clear();
}
