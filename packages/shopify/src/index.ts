export { type Decoded, decodeWebhook, eventForTopic } from "./decode-webhook.ts";
export { MAX_JSON_DEPTH, parseJson } from "./parse-json.ts";
