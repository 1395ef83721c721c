import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Config } from "@cartwire/contracts";
import { newPgpKeys, type ReceivedFile, readOrderFiles, startMailbox, startSftp } from "@cartwire/sandbox";

export interface Partners {
  config: Config;
  shop: { domain: string; secret: string };
  orderFiles(): Promise<ReceivedFile[]>;
  stop(): Promise<void>;
}

/** The sandbox's servers, and the configuration of one store that uses them. */
export async function startPartners(folder: string): Promise<Partners> {
  const [keys, sftp, mailbox] = await Promise.all([
    newPgpKeys(),
    startSftp(join(folder, "sftp")),
    startMailbox(),
  ]);
  const shop = { domain: "acme-france.myshopify.com", secret: randomBytes(12).toString("hex") };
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
      },
    ],
    destinations: [
      { id: "cdp-orders", type: "cdp-order-file", pgpPublicKey: keys.publicKey, sftp: sftp.login },
    ],
    routes: [{ events: ["order.*"], to: "cdp-orders" }],
    alerts: { smtpUrl: mailbox.url, from: "cartwire@example.com", to: ["ops@example.com"] },
  });
  return {
    config,
    shop,
    orderFiles: () => readOrderFiles(join(folder, "sftp/Incoming/Shopify/FRA"), keys.privateKey),
    stop: async () => void (await Promise.all([sftp.stop(), mailbox.stop()])),
  };
}
