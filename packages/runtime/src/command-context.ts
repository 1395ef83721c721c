import type { Settings } from "@cartwire/contracts";
import { Router } from "express";
import type { Broker } from "./broker/broker.ts";
import type { Catalogs } from "./config/catalogs.ts";
import type { Context } from "./context.ts";
import { Health } from "./health.ts";
import { openContext } from "./open-context.ts";
import { Scope } from "./scope.ts";
import { createLogger } from "./telemetry/log.ts";
import { Metrics } from "./telemetry/metrics.ts";

/** A context for a command that runs a service's code. It serves and logs nothing. */
export async function withContext<T>(
  broker: Broker,
  catalogs: Catalogs,
  settings: Settings,
  work: (context: Context) => Promise<T>,
): Promise<T> {
  const scope = new Scope(() => {});
  const log = createLogger({ ...settings, LOG_LEVEL: "silent" });
  const routes = { public: Router(), admin: Router() };
  try {
    return await work(
      await openContext(
        broker,
        catalogs,
        settings,
        {
          clock: Date,
          log,
          metrics: new Metrics(),
          health: new Health(),
          routes,
          scope,
        },
        "command",
      ),
    );
  } finally {
    await scope.close();
  }
}
