import { readSettings } from "@cartwire/contracts";
import { runServices } from "@cartwire/runtime";
import { loadServices, type ServiceName } from "../services.ts";
import { runUntilStopped } from "../system/until-stopped.ts";

export async function serve(name: ServiceName): Promise<void> {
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
  const services = await loadServices([name]);
  await runUntilStopped(() =>
    runServices({ services, settings: { ...settings, NATS_URL, CARTWIRE_SECRET_KEY } }),
  );
}
