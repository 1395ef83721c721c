import {
  applyConfig,
  describeFlaw,
  InvalidConfigError,
  type Keyring,
  type Loaded,
  loadCatalog,
  loadForeign,
  loadNames,
  loadRoster,
  loadShadowPeriods,
  WrongKeyError,
} from "@cartwire/catalog";
import { layered } from "@cartwire/commands/data-folder";
import { note, printable } from "@cartwire/commands/output";
import { commandActor } from "@cartwire/commands/remote";
import { identify } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { type Broker, type Catalogs, type Starting, saveConfig } from "@cartwire/runtime";
import { storedSecrets } from "../config/export-config.ts";
import { readConfigFile } from "../config/read-config.ts";
import { type Planned, plannedChanges, type Transition } from "./changes.ts";
import { destinationConsequences } from "./destination-consequences.ts";
import { routeConsequences } from "./route-consequences.ts";
import { storeConsequences } from "./store-consequences.ts";
import { undoneRepairs } from "./undone-repairs.ts";

const MAX_AUDITED_BYTES = 256 * 1024;

export interface System {
  broker: Broker;
  catalogs: Catalogs;
  keys: Keyring;
}

export interface Plan extends Transition {
  changes: Planned[];
}

/** A stored configuration that no longer loads must not stand in the way of the file that mends it. */
async function readStored({ catalogs: { main, copy, seed }, keys }: System): Promise<Partial<Loaded>> {
  await seed?.();
  return loadCatalog(main, keys, copy).catch(async (error: unknown) => {
    if (!(error instanceof InvalidConfigError || error instanceof WrongKeyError)) throw error;
    const { rules: foreign, flaws } = await loadForeign(main);
    return { foreign, flaws };
  });
}

async function addConsequences(
  { broker, catalogs }: System,
  plan: Plan,
  foreign: Loaded["foreign"],
): Promise<void> {
  const periods = await loadShadowPeriods(catalogs.main);
  const theirs = new Set(foreign.map(({ accountSource }) => accountSource));
  for (const change of plan.changes) {
    const { section, action, key, consequences } = change;
    const follows =
      section === "stores"
        ? storeConsequences(broker, plan, change)
        : section === "destinations"
          ? destinationConsequences(broker, plan, change, periods)
          : section === "routes"
            ? routeConsequences(plan)
            : [];
    for await (const text of follows) consequences.push(text);
    if (section === "instantMessages" && action === "add" && theirs.size > 0 && !theirs.has(key))
      consequences.push(
        "It goes into middlewareInstantMessageService, where the other program will see it too.",
      );
    if (section === "instantMessages" && theirs.has(key))
      consequences.push(
        action === "remove"
          ? "Another program's document for it stays in MongoDB, and is used from now on."
          : "It goes before another program's document for it, which stays as it is.",
      );
  }
}

/** What applying a file would change, and what follows from that. `patiently` waits for storage, and never for the file. */
export async function planFile(
  system: System,
  path: string,
  patiently: Starting["patiently"] = (_what, step) => step(),
): Promise<Plan> {
  const { catalogs, keys } = system;
  const [stored, namesBefore, roster] = await patiently(
    "read the configuration",
    async () =>
      [await readStored(system), await loadNames(catalogs.main), await loadRoster(catalogs.main)] as const,
  );
  const secrets = stored.config ? storedSecrets(stored.config, namesBefore) : {};
  const file = await readConfigFile(path, layered(process.env, secrets), stored.foreign);
  for (const flaw of stored.flaws ?? []) note(printable(`Warning: ${describeFlaw(flaw)}`));

  const { config } = file;
  const transition = {
    before: stored.config,
    after: config,
    namesBefore,
    namesAfter: identify(namesBefore, roster, config),
  };
  return patiently("compare the configuration", async () => {
    const changes = await applyConfig(catalogs.main, keys, config, { dryRun: true });
    const plan = { ...transition, changes: plannedChanges(changes, transition, file) };
    await addConsequences(system, plan, stored.foreign ?? []);
    for (const repair of await undoneRepairs(system.broker, plan)) note(printable(`Warning: ${repair}`));
    return plan;
  });
}

/** The audit log is open to the read-only token, so it names the fields without their values. */
function audited(changes: Planned[]): object {
  const named = changes.map(({ fields, section: _, ...change }) => ({
    ...change,
    fields: fields.map(({ field }) => field),
  }));
  let bytes = 0;
  const kept = named.filter((change) => {
    bytes += JSON.stringify(change).length;
    return bytes <= MAX_AUDITED_BYTES;
  });
  return { changes: kept, ...(kept.length < named.length && { more: named.length - kept.length }) };
}

export async function carryOut(
  { broker, catalogs, keys }: System,
  plan: Plan,
  command: string,
): Promise<void> {
  const session = { broker, clock: Date, actor: commandActor(), names: async () => plan.namesAfter };
  await saveConfig(broker, catalogs, keys, plan.after);
  if (plan.changes.length > 0) await audit(session, "config apply", { command, ...audited(plan.changes) });
}
