export { cartFacts, isOrdered } from "./carts.ts";
export {
  acceptsMarketing,
  consentWith,
  type KnownCustomer,
  knowConsent,
  knowCustomer,
  newestContact,
} from "./customers.ts";
export { isErasedOptIn } from "./erased-opt-in.ts";
export { type FirstUpdate, firstUpdate } from "./first-update.ts";
export { isErased } from "./is-erased.ts";
export { judgeMail, type Reminder, reminderOf } from "./judge-mail.ts";
export { reportLostAddress } from "./lost-address.ts";
export { asMarketingConsent, withNewestConsent } from "./newest-consent.ts";
export { noteCustomer } from "./note-customer.ts";
export { noteOrder } from "./note-order.ts";
export { withConsentOf } from "./original-consent.ts";
export { aboutOutsider } from "./outsiders.ts";
export {
  mayBringFields,
  type ProfileUpdate,
  profileUpdate,
  type Say,
  sparingWithdrawal,
} from "./profile-update.ts";
