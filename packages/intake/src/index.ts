export { webhookEndpoint } from "./endpoint.ts";
export { retake } from "./retake.ts";
export { type Arrival, clip, type Understand, type Visit } from "./visit.ts";
