export { PROVIDER_ALERTS, SHOPIFY_ALERTS } from "./alert-kinds.ts";
export { webhookEndpoint } from "./endpoint.ts";
export { type Retaken, retake } from "./retake.ts";
export { understandProvider, understandShopify } from "./visits/understand.ts";
