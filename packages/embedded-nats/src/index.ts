export { findNatsServer } from "./binary.ts";
export { type Cluster, NODE_NAMES, type Place, planCluster, quietPort } from "./cluster.ts";
export { type EmbeddedNats, type EmbeddedNatsOptions, startEmbeddedNats } from "./server.ts";
