import type { Catalog, Keyring } from "@cartwire/catalog";
import type { Config, Problem, Settings } from "@cartwire/contracts";
import type { Router } from "express";
import type { Broker } from "./broker/broker.ts";
import type { Clock } from "./clock.ts";
import type { LiveConfig } from "./config/live-config.ts";
import type { Finding } from "./diagnosis.ts";
import type { Erasures } from "./erasures.ts";
import type { Health } from "./health.ts";
import type { Preview, Sample } from "./preview.ts";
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
  broker: Broker;
  config: LiveConfig;
  catalog: Catalog;
  keys: Keyring;
  trail: Trail;
  erasures: Erasures;
  routes: { public: Router; admin: Router };
  /** Everything that a service starts lives in here, and is stopped and awaited with it. */
  scope: Scope;
}

export interface Service {
  name: string;
  /** Whether it takes requests on the public port. */
  public?: boolean;
  start(context: Context): void | Promise<void>;
  /** Checks that need the service's own libraries, such as whether a key is usable. Touches no network. */
  checkConfig?(config: Config): Promise<Problem[]>;
  /**
   * For `cartwire routes test`: what a destination that has never seen the entity would get. Undefined if the
   * destination is another service's.
   */
  preview?(sample: Sample): Promise<Preview[] | undefined>;
  /** For `cartwire doctor`: tries each of its partners, and sends none of them any data. `write` allows a trial file. */
  diagnose?(context: Context, options: { write?: boolean }): Promise<Finding>[];
}
