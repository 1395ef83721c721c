export { collision, profileRecordKey, storeMark } from "./accounts.ts";
export { type Account, CdpClient, sourcesIn } from "./client.ts";
export { type Individual, ProfileDirectory } from "./directory.ts";
export {
  CONSENT_ATTRIBUTES,
  HeldConsent,
  type HeldEntry,
  isYes,
  subscriptionIdentity,
} from "./held-consent.ts";
export { type Entry, type Profile, textOf } from "./profile.ts";
