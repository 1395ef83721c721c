import { owned } from "@cartwire/harness/fixtures.ts";
import { LeakyBucket, startPartners, startShopAdmin } from "@cartwire/sandbox";
import { STORES } from "./cast.ts";
import { LINE_TABLES } from "./config.ts";

export const DESTINATIONS = ["cdp", "cds", "sfmc", "actito", "hook"];

/** The partners by the ids of their destinations, and their blocks for the configuration. */
export async function startDestinations() {
  // No journey has a primary key, so Marketing Cloud hides no repeat.
  const journeys = { welcome: {}, thanks: {}, known: {}, unknown: {} };
  const { cdp, cds, cloud, actito, hook, lds, blocks } = await owned(startPartners(journeys, LINE_TABLES));
  return { partners: { cdp, cds, sfmc: cloud, actito, hook, lds }, blocks };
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
