import type { Settings } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import type { Catalogs } from "./config/catalogs.ts";
import { openKeyring } from "./config/keys.ts";
import { LiveConfig } from "./config/live-config.ts";
import type { Context } from "./context.ts";
import { Erasures } from "./erasures.ts";
import { followRecords, settleRecords } from "./records/follow.ts";
import { withNames } from "./telemetry/log.ts";
import { Trail } from "./trail.ts";

export type Surroundings = Pick<
  Context,
  "clock" | "log" | "metrics" | "health" | "routes" | "scope" | "host"
>;

/** Completes a context with what lives in JetStream. Throws if there is no configuration to start from. */
export async function openContext(
  broker: Broker,
  catalogs: Catalogs,
  settings: Settings,
  surroundings: Surroundings,
  role: "service" | "command" = "service",
): Promise<Context> {
  const keys = await openKeyring(broker, settings);
  if (role === "service") await settleRecords(broker);
  const config = new LiveConfig(catalogs, keys, surroundings.log);
  await config.start(surroundings.scope);
  if (role === "service") followRecords(broker, surroundings);
  const [trail, erasures] = [new Trail(broker, surroundings.clock), new Erasures(broker, keys)];
  const log = withNames(surroundings.log, () => config.names);
  surroundings.metrics.showNames(() => config.names);
  return {
    ...surroundings,
    log,
    settings,
    broker,
    catalog: catalogs.main,
    catalogs,
    keys,
    config,
    trail,
    erasures,
  };
}
