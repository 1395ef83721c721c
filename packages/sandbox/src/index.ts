export { type Mailbox, startMailbox } from "./mailbox.ts";
export { type MongoStandIn, startMongoStandIn } from "./mongo.ts";
export { newPgpKeys, type PgpKeys, type ReceivedFile, readOrderFiles } from "./order-files.ts";
export { type FaultyProxy, startProxy } from "./proxy.ts";
export { type SftpFault, type SftpRequest, type SftpServer, startSftp } from "./sftp/server.ts";
export { sampleOrder, toJson } from "./shop/orders.ts";
export { type Shop, sendWebhook, type Webhook } from "./shop/webhooks.ts";
