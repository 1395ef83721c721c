export { type AdminApi, adminApi, KINDS, type Kind, kindOf, type Listed, type Payload } from "./admin/api.ts";
export { BulkExport } from "./admin/bulk.ts";
export { type BulkOperation, BulkOperations, parseRow } from "./admin/bulk-operation.ts";
export { adminClient, type PolledStore } from "./admin/client.ts";
export { setEmailConsent } from "./admin/consent.ts";
export { topicConstant } from "./admin/graphql/api.ts";
export * as operations from "./admin/graphql/operations.ts";
export { confirmInstall, markUninstalled, resealGrants, saveGrant } from "./admin/install.ts";
export { listWindow } from "./admin/list-window.ts";
export { authorizeUrl, checkCallback, exchangeCode } from "./admin/oauth.ts";
export {
  ABANDONED_TOPIC,
  checkWebhook,
  type Decoded,
  decodeRaw,
  decodeWebhook,
  eventForTopic,
  topicsFor,
} from "./decode-webhook.ts";
export { MAX_JSON_DEPTH, parseJson } from "./parse-json.ts";
export { publishFetched } from "./polling/publish-fetched.ts";
export { polledStores, runForStores, runOnSchedule, type StoreJob } from "./polling/store-job.ts";
export { rawTopics } from "./raw-topics.ts";
