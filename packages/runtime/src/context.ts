import type { Catalog, Keyring } from "@cartwire/catalog";
import type { Settings } from "@cartwire/contracts";
import type { Router } from "express";
import type { Broker } from "./broker/broker.ts";
import type { Clock } from "./clock.ts";
import type { Catalogs } from "./config/catalogs.ts";
import type { LiveConfig } from "./config/live-config.ts";
import type { Erasures } from "./erasures.ts";
import type { Health } from "./health.ts";
import type { Host } from "./host.ts";
import type { Scope } from "./scope.ts";
import type { Logger } from "./telemetry/log.ts";
import type { Metrics } from "./telemetry/metrics.ts";
import type { Trail } from "./trail.ts";

export interface Context {
  settings: Settings;
  clock: Clock;
  log: Logger;
  metrics: Metrics;
  health: Health;
  host?: Host;
  broker: Broker;
  config: LiveConfig;
  catalog: Catalog;
  catalogs: Catalogs;
  keys: Keyring;
  trail: Trail;
  erasures: Erasures;
  routes: { public: Router; admin: Router };
  /** Everything that a service starts lives in here, and is stopped and awaited with it. */
  scope: Scope;
}
