export { exportConfig } from "./config/export-config.ts";
export { ConfigError, readConfig } from "./config/read-config.ts";
export { program } from "./program.ts";
export { loadServices, SERVICE_NAMES } from "./services.ts";
