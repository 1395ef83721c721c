export { API, type Api, ENDPOINTS, type InputOf, type OutputOf } from "./api.ts";
export { audit } from "./audit.ts";
export { groupDeadLetters } from "./dead-letters.ts";
export { EventIndex } from "./events/event-index.ts";
export { History } from "./history.ts";
export { BadRequest, type Operation, perform, type Session } from "./operation.ts";
export { erase } from "./privacy/erase.ts";
export { queueNames } from "./status.ts";
