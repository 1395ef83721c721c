import { type Catalog, loadNames, loadRoster } from "@cartwire/catalog";
import { commandActor } from "@cartwire/commands/remote";
import { suggest } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { type Broker, setPaused } from "@cartwire/runtime";

/** `true` is every destination. */
export type Paused = true | string[];

export function checkPaused(paused: Paused | undefined, destinations: { id: string }[]): void {
  const known = destinations.map(({ id }) => id);
  const stray = paused === true ? undefined : paused?.find((id) => !known.includes(id));
  if (stray !== undefined)
    throw new Error(`--paused: there is no destination "${stray}". ${suggest(stray, known)}`);
}

/** For a system whose services have not started. Gives the ids. */
export async function pauseFirst(broker: Broker, catalog: Catalog, paused: Paused): Promise<string[]> {
  const [names, { destinations }] = [await loadNames(catalog), await loadRoster(catalog)];
  const ids = destinations.map(({ id }) => id).filter((id) => paused === true || paused.includes(id));
  const session = { broker, clock: Date, actor: commandActor(), names: async () => names };
  for (const id of ids) {
    const destination = names.keyOf("destination", id);
    await audit(session, "pause", { destination });
    await setPaused(broker, destination, true);
  }
  return ids;
}

export function describePaused(ids: string[]): string {
  return ids.length > 0
    ? `Paused: ${ids.join(", ")}. They stay so until \`cartwire resume\`.`
    : "There is no destination to pause.";
}
