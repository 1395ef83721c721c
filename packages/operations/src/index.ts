export { API, type Api, ENDPOINTS, type InputOf, type OutputOf } from "./api.ts";
export { audit } from "./audit.ts";
export { History, queueNames } from "./backlogs.ts";
export { groupDeadLetters } from "./dead-letters.ts";
export { EventIndex } from "./events/event-index.ts";
export { BadRequest, type Operation, perform, type Session } from "./operation.ts";
export { erase } from "./privacy/erase.ts";
export { PERSONAL_VIEWS } from "./privacy/records.ts";
