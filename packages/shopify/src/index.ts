export { isMissingAccess } from "./access/denials.ts";
export { probeFields } from "./access/probe.ts";
export { probeQuery } from "./access/probe-queries.ts";
export {
  filledIn,
  omittedIn,
  PROTECTED_FIELDS,
  type ProtectedField,
  type Resource,
} from "./access/protected-fields.ts";
export { grantedScopes, hiddenOrdersNote, scopeForTopic } from "./access/scopes.ts";
export { AccessWatch } from "./access/watch.ts";
export type { AdminApi, Listed, Payload } from "./admin/api.ts";
export { BulkExport } from "./admin/bulk.ts";
export { type BulkOperation, BulkOperations, parseRow } from "./admin/bulk-operation.ts";
export { adminClient } from "./admin/client.ts";
export { adminApi } from "./admin/connect.ts";
export { setEmailConsent } from "./admin/consent.ts";
export { topicConstant } from "./admin/graphql/api.ts";
export * as operations from "./admin/graphql/operations.ts";
export { confirmInstall, markUninstalled, resealGrants, saveGrant } from "./admin/install.ts";
export { listWindow } from "./admin/list-window.ts";
export { authorizeUrl, checkCallback, exchangeCode } from "./admin/oauth.ts";
export type { PolledStore } from "./admin/polled-store.ts";
export { SHOP_ALERTS } from "./alert-kinds.ts";
export { publishFetched } from "./polling/publish-fetched.ts";
export { lastRuns, polledStores, runForStores, runOnSchedule, type StoreJob } from "./polling/store-job.ts";
