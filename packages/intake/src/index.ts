export { webhookEndpoint } from "./endpoint.ts";
export { type Arrival, clip, type Visit } from "./visit.ts";
