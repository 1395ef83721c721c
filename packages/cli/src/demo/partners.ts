import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Config } from "@cartwire/contracts";
import {
  NEWS,
  newPgpKeys,
  type PartnerServers,
  type ReceivedFile,
  type Receiver,
  readOrderFiles,
  type ShopAdmin,
  startMailbox,
  startPartners,
  startSftp,
  startShopAdmin,
  TERMS,
} from "@cartwire/sandbox";

export interface DemoPartners extends Pick<PartnerServers, "cdp" | "cds" | "cloud" | "actito"> {
  admin: ShopAdmin;
  warehouse: Receiver;
  config: Config;
  shop: { domain: string; secret: string };
  orderFiles(market?: string): Promise<ReceivedFile[]>;
  stop(): Promise<void>;
}

/** The sandbox's servers, and the configuration of two stores that use them. */
export async function startDemoPartners(folder: string): Promise<DemoPartners> {
  const journeys = {
    "APIEvent-welcome": {},
    "APIEvent-order": {},
    "APIEvent-checkout-known": {},
    "APIEvent-checkout-unknown": {},
  };
  const [keys, sftp, mailbox, partners] = await Promise.all([
    newPgpKeys(),
    startSftp(join(folder, "sftp")),
    startMailbox(),
    startPartners(journeys, ["order-lines"]),
  ]);
  const { cdp, cds, lds, cloud, actito, hook: warehouse, blocks } = partners;
  const shop = { domain: "acme-france.myshopify.com", secret: randomBytes(12).toString("hex") };
  const admin = await startShopAdmin(shop.domain);
  const { clientId, clientSecret } = admin.app;
  // In a compose stack the partners are not on loopback.
  const plain = { allowHttp: true };
  const config = Config.parse({
    stores: [
      {
        id: "acme-fr",
        domain: shop.domain,
        webhookSecrets: [shop.secret],
        brandOrgCode: "FRAACM",
        marketCode: "FRA",
        languageCode: "FRE",
        vendor: "Acme",
        txnSourceCode: "FRAACMSHOPTXN",
        customerAccountSource: "FRAACMSHOPCUST",
        shippingAccountSource: "FRAACMSHOPSHIP",
        orderFilePrefix: "ACME_FR_ORDER_FRAACM_SHOPIFY",
        agreements: [TERMS, NEWS],
        admin: {
          ...plain,
          url: admin.url,
          clientId,
          clientSecret,
          checkoutPollMinutes: 0,
          reconcileMinutes: 0,
        },
      },
      {
        id: "acme-de",
        provider: "woocommerce",
        domain: "shop.example.com",
        webhookSecrets: [shop.secret],
        brandOrgCode: "DEUACM",
        marketCode: "DEU",
        languageCode: "GER",
        vendor: "Acme",
        txnSourceCode: "DEUACMWOOTXN",
        customerAccountSource: "DEUACMWOOCUST",
        shippingAccountSource: "DEUACMWOOSHIP",
        orderFilePrefix: "ACME_DE_ORDER_DEUACM_WOO",
      },
    ],
    destinations: [
      { id: "actito", ...blocks.actito, ...plain },
      { id: "warehouse", ...blocks.hook, ...plain },
      { id: "cdp-orders", type: "cdp-order-file", pgpPublicKey: keys.publicKey, sftp: sftp.login },
      { id: "cdp-profiles", ...blocks.cdp, ...plain, afterDelivery: "instant-messages" },
      { id: "cds", ...blocks.cds([{ accountSource: "FRAACMSHOPCUST" }]), ...plain },
      { id: "instant-messages", type: "ims", profiles: "cdp-profiles", sfmc: "marketing-cloud" },
      {
        id: "marketing-cloud",
        ...blocks.cloud,
        ...plain,
        abandonedCheckout: {
          profiles: "cdp-profiles",
          knownContactEvent: "APIEvent-checkout-known",
          unknownContactEvent: "APIEvent-checkout-unknown",
        },
      },
    ],
    routes: [
      { events: ["order.*"], to: "cdp-orders" },
      { events: ["order.*"], stores: ["acme-fr"], to: "instant-messages" },
      { events: ["customer.*"], to: "cdp-profiles" },
      { events: ["customer.*"], to: "cds" },
      { events: ["customer.*", "order.*"], stores: ["acme-de"], to: "actito" },
      { events: ["checkout.abandoned"], to: "marketing-cloud" },
      {
        events: ["order.*"],
        stores: ["acme-de"],
        to: "warehouse",
        filter: 'financial_status = "paid"',
        transform: '{"order": name, "total": total_price}',
      },
    ],
    instantMessages: [
      {
        accountSource: "FRAACMSHOPCUST",
        entityType: "PROFILE",
        isCDPTarget: true,
        APIEvent: "APIEvent-welcome",
      },
      {
        accountSource: "FRAACMSHOPTXN",
        entityType: "ORDER",
        isCDPTarget: true,
        APIEvent: "APIEvent-order",
        dataExtensionKey: "order-lines",
      },
    ],
    agreements: {
      ldsUrl: lds.url,
      ...plain,
      accountSources: [
        { accountSource: "FRAACMSHOPCUST", required: [{ businessId: TERMS.businessId, mandatory: true }] },
      ],
    },
    alerts: { smtpUrl: mailbox.url, from: "cartwire@example.com", to: ["ops@example.com"] },
  });
  return {
    config,
    shop,
    admin,
    cdp,
    cds,
    cloud,
    warehouse,
    actito,
    orderFiles: (market = "FRA") =>
      readOrderFiles(join(folder, "sftp/Incoming/Shopify", market), keys.privateKey),
    stop: async () =>
      void (await Promise.all([sftp, mailbox, admin, partners].map((server) => server.stop()))),
  };
}
