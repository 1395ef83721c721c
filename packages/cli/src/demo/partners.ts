import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Config } from "@cartwire/contracts";
import {
  type MarketingCloud,
  newPgpKeys,
  type ReceivedFile,
  type Receiver,
  readOrderFiles,
  type SandboxActito,
  type SandboxCdp,
  type SandboxCds,
  type ShopAdmin,
  startActito,
  startCdp,
  startCds,
  startLds,
  startMailbox,
  startMarketingCloud,
  startReceiver,
  startSftp,
  startShopAdmin,
} from "@cartwire/sandbox";

const TERMS = {
  businessId: "ST-TC-FR-fr-Acme-terms",
  revisionId: "terms-1",
  mandatory: true,
  acceptedWhen: "always",
};
const NEWSLETTER = {
  businessId: "ST-CP-FR-fr-Acme-news",
  revisionId: "news-1",
  acceptedWhen: "emailConsent",
};

export interface Partners {
  admin: ShopAdmin;
  cdp: SandboxCdp;
  cds: SandboxCds;
  cloud: MarketingCloud;
  warehouse: Receiver;
  actito: SandboxActito;
  config: Config;
  shop: { domain: string; secret: string };
  orderFiles(market?: string): Promise<ReceivedFile[]>;
  stop(): Promise<void>;
}

/** The sandbox's servers, and the configuration of one store that uses them. */
export async function startPartners(folder: string): Promise<Partners> {
  const [keys, sftp, mailbox, warehouse, actito] = await Promise.all([
    newPgpKeys(),
    startSftp(join(folder, "sftp")),
    startMailbox(),
    startReceiver(),
    startActito(),
  ]);
  const [cdp, cds, lds, cloud] = await Promise.all([
    startCdp(),
    startCds(),
    startLds({ [TERMS.revisionId]: TERMS.businessId, [NEWSLETTER.revisionId]: NEWSLETTER.businessId }),
    startMarketingCloud(
      {
        "APIEvent-welcome": {},
        "APIEvent-order": {},
        "APIEvent-checkout-known": {},
        "APIEvent-checkout-unknown": {},
      },
      ["order-lines"],
    ),
  ]);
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
        agreements: [TERMS, NEWSLETTER],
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
      { id: "actito", type: "actito", ...actito.login, callsPerMinute: 6000, ...plain },
      { id: "warehouse", type: "webhook", url: warehouse.url, secret: warehouse.secret, ...plain },
      { id: "cdp-orders", type: "cdp-order-file", pgpPublicKey: keys.publicKey, sftp: sftp.login },
      { id: "cdp-profiles", type: "cdp-profile", ...cdp.login, ...plain, afterDelivery: "instant-messages" },
      {
        id: "cds",
        type: "cds",
        ...plain,
        accountSources: [
          {
            accountSource: "FRAACMSHOPCUST",
            url: cds.url,
            bucketId: "profiles",
            brand: "Acme",
            market: "FR",
          },
        ],
      },
      { id: "instant-messages", type: "ims", profiles: "cdp-profiles", sfmc: "marketing-cloud" },
      {
        id: "marketing-cloud",
        type: "sfmc",
        ...cloud.login,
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
      void (await Promise.all(
        [sftp, mailbox, admin, cdp, cds, lds, cloud, warehouse, actito].map((server) => server.stop()),
      )),
  };
}
