import type { ActitoClient } from "./client.ts";
import type { Change } from "./records.ts";
import { subscriptionStates } from "./subscription.ts";
import type { Row } from "./tables.ts";

/** Our own changes come back by the webhook under this name. */
export const SOURCE = "Cartwire";

/** What was found. */
type Profile = "held" | "created" | "missing";

function pairs(row: Row): { name: string; value: string | null }[] {
  return Object.entries(row).flatMap(([name, value]) =>
    value === undefined ? [] : { name, value: value || null },
  );
}

/**
 * Actito's create-or-update unsubscribes a profile whose subscription is left out. So it is used only to state
 * a consent; everything else goes by the routes that only update or only create.
 */
async function sendProfile(
  client: ActitoClient,
  change: Change,
  exists: boolean,
  signal: AbortSignal,
): Promise<Profile> {
  const { profile, overwrite, consent, subscribed, onlyIfHeld } = change;
  const { tables, profileKey: key } = client.destination;
  const params = { table: tables.profiles, key, value: profile[key] ?? "" };
  const attributes = pairs(overwrite ? profile : { [key]: profile[key] });
  const subscriptions = subscriptionStates(client.destination, consent?.accepted ?? subscribed, change).map(
    ([name, subscribe]) => ({ name, subscribe }),
  );
  const dataCollectionInformation = { date: consent?.at.slice(0, 10), source: SOURCE, way: "API" };
  const send = (
    method: "PUT" | "POST",
    route: "setProfile" | "createProfile",
    json: object,
    query?: Record<string, string>,
  ) => client.send({ method, route, params, json, query, signal });

  const isHeld = async (): Promise<boolean> => {
    const request = { method: "PUT", route: "updateProfile", params, json: { attributes }, signal } as const;
    // After an opt-out's 404, no other call follows that would show a wrong address.
    const updated = await (consent ? client.sendIfHeld(request) : client.send(request));
    return updated.status !== 404 && updated.accept().ok;
  };

  if (consent) {
    if (onlyIfHeld && !exists && !(await isHeld())) return "missing";
    (await send("PUT", "setProfile", { attributes, subscriptions, dataCollectionInformation })).accept();
    return "held";
  }
  if ((exists && !overwrite) || (await isHeld())) return "held";
  const created = { attributes: pairs(profile), subscriptions, dataCollectionInformation };
  (await send("POST", "createProfile", created, { allowUpdate: "false" })).accept();
  return "created";
}

/** The profile, then the order or cart, then its lines. Every call may be repeated. */
export async function sendNow(
  client: ActitoClient,
  change: Change,
  exists: boolean,
  signal: AbortSignal,
): Promise<Profile> {
  const profile = await sendProfile(client, change, exists, signal);
  for (const [table, row] of change.records) {
    const params = { table: client.destination.tables[table] };
    (
      await client.send({ method: "POST", route: "record", params, json: { properties: pairs(row) }, signal })
    ).accept();
  }
  return profile;
}
