import { tableDefinitions } from "@cartwire/actito-adapter/tables";
import { destinationsOfType } from "@cartwire/contracts";
import { named } from "@cartwire/runtime";
import { type ConfigSource, configAtHand } from "../config/at-hand.ts";
import { say } from "../output.ts";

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
export async function printTables(options: ConfigSource & { destination?: string }): Promise<void> {
  const config = await configAtHand(options);
  const [destination = PLACEHOLDERS] = named(
    "actito destination",
    config ? destinationsOfType(config, "actito") : [],
    options.destination,
  );
  say(JSON.stringify(tableDefinitions(destination), null, 2));
}
