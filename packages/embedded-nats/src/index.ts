export { findNatsServer } from "./binary.ts";
export { type EmbeddedNats, type EmbeddedNatsOptions, startEmbeddedNats } from "./server.ts";
