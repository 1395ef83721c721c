export { amendedState } from "./amend.ts";
export { decodeEvent, restate } from "./decode.ts";
export { type Decoded, decodeRaw, type Mapping } from "./decoded.ts";
export { Fields } from "./fields.ts";
export { identifyDelivery } from "./identify.ts";
export { identityIn } from "./identity.ts";
export { MAX_JSON_DEPTH, parseJson } from "./parse-json.ts";
export { header, type Provider, type Received, settingsOf, type Verdict } from "./provider.ts";
export { PROVIDERS, providerNamed } from "./registry.ts";
export {
  ABANDONED_TOPIC,
  checkWebhook,
  decodeWebhook,
  eventForTopic,
  topicsFor,
} from "./senders/shopify/decode-webhook.ts";
export { readEmptyListsAsNone } from "./senders/shopify/empty-lists.ts";
export { KINDS, type Kind, kindOf } from "./senders/shopify/kinds.ts";
export { knownTopics, rawTopics } from "./senders/shopify/raw-topics.ts";
export { wooChangedAt } from "./senders/woocommerce.ts";
export { anyEqual, checkHmac, hmacOf } from "./verify.ts";
