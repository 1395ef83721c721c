import { say } from "@cartwire/commands/output";
import { destinationsOfType } from "@cartwire/contracts";
import { type CommandHost, named } from "@cartwire/runtime";
import { tableDefinitions } from "../tables.ts";

const PLACEHOLDERS = {
  entity: "ENTITY",
  profileKey: "emailAddress" as const,
  tables: {
    profiles: "PROFILES_ID",
    orders: "ORDERS_ID",
    orderLines: "",
    abandonedCarts: "ABANDONED_CARTS_ID",
    abandonedCartLines: "",
  },
};

/** The tables come before the configuration that names their ids, so it works without one. */
export async function printTables(
  host: CommandHost,
  options: { config?: string; data?: string; destination?: string },
): Promise<void> {
  const config = await host.configAtHand(options);
  const [destination = PLACEHOLDERS] = named(
    "actito destination",
    config ? destinationsOfType(config, "actito") : [],
    options.destination,
  );
  say(JSON.stringify(tableDefinitions(destination), null, 2));
}
