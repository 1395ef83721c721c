export { type SandboxActito, startActito } from "./actito/server.ts";
export { type SandboxCdp, startCdp } from "./cdp.ts";
export { type SandboxCds, startCds } from "./cds.ts";
export { type HttpFault, type HttpPartner, type Json, startHttpPartner } from "./http-partner.ts";
export { startLds } from "./lds.ts";
export { type Mailbox, startMailbox } from "./mailbox.ts";
export { type MarketingCloud, startMarketingCloud } from "./marketing-cloud.ts";
export { mongodVersion, startMongo } from "./mongo.ts";
export { type MongoReplicaSet, startMongoReplicaSet } from "./mongo-replica-set.ts";
export type { Mongo } from "./mongo-stand-in.ts";
export { newPgpKeys, type PgpKeys, type ReceivedFile, readOrderFiles, readOrderIds } from "./order-files.ts";
export { type PagerDuty, startPagerDuty } from "./pagerduty.ts";
export {
  NEWS,
  type PartnerServers,
  type Partners,
  startPartners,
  TERMS,
  TEXTS,
  webhookBlock,
} from "./partners.ts";
export { type FaultyProxy, startProxy } from "./proxy.ts";
export { type Receiver, startReceiver } from "./receiver.ts";
export { type SftpFault, type SftpRequest, type SftpServer, startSftp } from "./sftp/server.ts";
export { type ShopAdmin, startShopAdmin } from "./shop/admin/server.ts";
export { LeakyBucket } from "./shop/admin/state.ts";
export { sampleCheckout } from "./shop/checkouts.ts";
export { emailConsent, sampleCustomer } from "./shop/customers.ts";
export { sampleOrder, toJson } from "./shop/orders.ts";
export { type Shop, sendWebhook, type Webhook } from "./shop/webhooks.ts";
export { sampleWooOrder, startWooCommerce, wooHeaders } from "./woocommerce.ts";
