import { readSettings } from "@cartwire/contracts";
import { runServices, type Service } from "@cartwire/runtime";
import { forgivingLogFile } from "./log-file.ts";
import { runUntilStopped } from "./until-stopped.ts";

/** Names no service itself, so that an image can hold this and just one. */
export async function serveService(service: Service): Promise<void> {
  const settings = readSettings(process.env);
  const { NATS_URL, CARTWIRE_SECRET_KEY, CARTWIRE_ADMIN_TOKEN } = settings;
  if (!NATS_URL || !CARTWIRE_SECRET_KEY || !CARTWIRE_ADMIN_TOKEN) {
    const missing = Object.entries({ NATS_URL, CARTWIRE_SECRET_KEY, CARTWIRE_ADMIN_TOKEN }).filter(
      ([, value]) => !value,
    );
    throw new Error(
      `Set ${missing.map(([setting]) => setting).join(" and ")}, alike for every service. ` +
        "`openssl rand -hex 32` makes a secret; `cartwire up` makes its own.",
    );
  }
  await runUntilStopped(() =>
    runServices({
      services: [service],
      settings: { ...settings, NATS_URL, CARTWIRE_SECRET_KEY },
      logTo: forgivingLogFile(),
    }),
  );
}
