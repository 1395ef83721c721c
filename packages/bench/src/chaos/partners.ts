import { join } from "node:path";
import {
  type HttpPartner,
  type Mailbox,
  type MarketingCloud,
  NEWS,
  newPgpKeys,
  type PgpKeys,
  type Receiver,
  type SandboxActito,
  type SandboxCdp,
  type SandboxCds,
  type SftpServer,
  type ShopAdmin,
  startMailbox,
  startPartners,
  startReceiver,
  startSftp,
  startShopAdmin,
  webhookBlock,
} from "@cartwire/sandbox";
import { type Rig, storeOf } from "../rig/rig.ts";
import { OPERATOR } from "./alerts.ts";
import { filesBlock } from "./deltas/deltas.ts";
import {
  AILING_STORES,
  CART_STORE,
  CUSTOMER_STORES,
  JOURNEY_STORES,
  SILENT_STORE,
  STORES,
  WOO_STORE,
} from "./traffic.ts";

const timeoutSeconds = 4;

export interface Partners {
  /** Never down, and so the measure of whether another's outage is felt. */
  steady: Receiver;
  ailing: Receiver;
  /** Takes the silent shop's orders. */
  recovered: Receiver;
  silent: ShopAdmin;
  cdp: SandboxCdp;
  cds: SandboxCds;
  cloud: MarketingCloud;
  actito: SandboxActito;
  mailbox: Mailbox;
  sftp: SftpServer;
  sftpRoot: string;
  pgp: PgpKeys;
  config: object;
}

export function httpPartners({
  steady,
  ailing,
  recovered,
  silent,
  cdp,
  cds,
  cloud,
  actito,
}: Partners): HttpPartner[] {
  return [steady, ailing, recovered, silent, cdp, cds, cloud, actito];
}

function chaosStore(id: string): object {
  const code = id.toUpperCase();
  const codes = {
    brandOrgCode: `${code}ACM`,
    txnSourceCode: `${code}TXN`,
    customerAccountSource: `${code}CUST`,
  };
  const own =
    id === WOO_STORE ? { provider: "woocommerce", domain: "shop.example.com" } : { agreements: [NEWS] };
  return { ...storeOf(id), ...codes, ...own, cartQuietMinutes: 0.05 };
}

function silentStore({ url, app: { clientId, clientSecret } }: ShopAdmin): object {
  const schedule = { checkoutPollMinutes: 0.1, abandonedAfterMinutes: 1, reconcileMinutes: 0.2 };
  return { ...chaosStore(SILENT_STORE), admin: { url, clientId, clientSecret, timeoutSeconds, ...schedule } };
}

export async function startChaosPartners(rig: Rig, deltaFolder: string): Promise<Partners> {
  const sftpRoot = join(rig.folder, "sftp");
  const journey = { primaryKey: "EventKey" };
  const reminder = { primaryKey: "checkout-id" };
  const [
    pgp,
    silent,
    recovered,
    ailing,
    sftp,
    mailbox,
    { cdp, cds, lds, cloud, actito, hook: steady, blocks },
  ] = await Promise.all([
    newPgpKeys(),
    rig.own(startShopAdmin(`${SILENT_STORE}.myshopify.com`)),
    rig.own(startReceiver()),
    rig.own(startReceiver()),
    rig.own(startSftp(sftpRoot)),
    rig.own(startMailbox()),
    rig.own(startPartners({ welcome: journey, thanks: journey, known: reminder, unknown: reminder })),
  ]);
  const sources = (stores: string[], suffix: string): string[] =>
    stores.map((id) => id.toUpperCase() + suffix);
  const customerSources = sources(CUSTOMER_STORES, "CUST");
  const config = {
    stores: [...STORES.map(chaosStore), silentStore(silent)],
    destinations: [
      ...Object.entries({ steady, ailing, recovered }).map(([id, hook]) => ({
        id,
        ...webhookBlock(hook),
        timeoutSeconds,
      })),
      { id: "actito", ...blocks.actito, timeoutSeconds },
      {
        id: "file",
        type: "cdp-order-file",
        // Far from now, so that every window is one that the run has closed.
        cutoffUtc: new Date(Date.now() + 12 * 3600_000).toISOString().slice(11, 16),
        pgpPublicKey: pgp.publicKey,
        sftp: { ...sftp.login, directory: "{store}", timeoutSeconds: 10 },
      },
      {
        id: "cdp",
        ...blocks.cdp,
        afterDelivery: "ims",
        searchLagSeconds: 5,
        timeoutSeconds,
      },
      {
        id: "cds",
        ...blocks.cds(customerSources.map((accountSource) => ({ accountSource }))),
        timeoutSeconds,
      },
      { id: "ims", type: "ims", profiles: "cdp", sfmc: "cloud" },
      {
        id: "cloud",
        ...blocks.cloud,
        timeoutSeconds,
        abandonedCheckout: { profiles: "cdp", knownContactEvent: "known", unknownContactEvent: "unknown" },
      },
    ],
    routes: [
      { events: ["order.*", "customer.*"], stores: AILING_STORES, to: "ailing" },
      { events: ["order.*", "customer.*"], stores: CUSTOMER_STORES, to: "steady" },
      { events: ["order.*"], stores: STORES, to: "file" },
      { events: ["order.*"], stores: [SILENT_STORE], to: "recovered" },
      { events: ["checkout.abandoned"], stores: [CART_STORE, SILENT_STORE], to: "cloud" },
      { events: ["order.*"], stores: JOURNEY_STORES, to: "ims" },
      ...["cdp", "cds"].map((to) => ({ events: ["customer.*"], stores: STORES, to })),
      { events: ["order.*"], stores: [WOO_STORE], to: "actito" },
    ],
    instantMessages: [
      ...customerSources.map((accountSource) => ({
        accountSource,
        entityType: "PROFILE",
        isCDPTarget: true,
        APIEvent: "welcome",
      })),
      ...sources(JOURNEY_STORES, "TXN").map((accountSource) => ({
        accountSource,
        entityType: "ORDER",
        isCDPTarget: false,
        APIEvent: "thanks",
      })),
    ],
    agreements: { ldsUrl: lds.url, accountSources: [] },
    alerts: { smtpUrl: mailbox.url, from: "cartwire@example.com", to: [OPERATOR], groupSeconds: 0.1 },
    files: filesBlock(deltaFolder),
  };
  return { steady, ailing, recovered, silent, cdp, cds, cloud, actito, mailbox, sftp, sftpRoot, pgp, config };
}
