import { ErasedNames, type ErasureNotice, type Frame } from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  Interruption,
  inTurn,
  type Outcome,
  sendingNoData,
  skip,
  wait,
} from "@cartwire/runtime";
import type { ActitoClient } from "./client.ts";
import { profileRow } from "./mapping.ts";
import { CURSORS, giverOf, KNOWN, profileKeyOf } from "./records.ts";
import { ACTITO } from "./subscription.ts";

/** Passes an erasure on. Every call may be repeated. */
export async function deleteProfiles(
  context: Context,
  client: ActitoClient,
  { head, body }: Frame<ErasureNotice>,
  delivery: Delivery,
): Promise<Outcome> {
  const { destination } = client;
  if (destination.shadow || !destination.deleteOnErasure) return skip("not-deleting");
  if ((await (await context.broker.bucket(CURSORS)).get(destination.id))?.value.open)
    return wait("batch-running", "an import that is under way could create the profile again");

  const names = ErasedNames.parse(JSON.parse(context.keys.unseal(body.toString(), head.eventId)));
  const [values, givers] = [new Set<string>(), [ACTITO]];
  for (const { store: id, customerIds, emails } of names) {
    const store = await context.config.requireStore(id);
    givers.push(...customerIds.map((customer) => giverOf(context, destination, id, customer)));
    for (const person of [...customerIds.map((id) => ({ id })), ...emails.map((email) => ({ email }))]) {
      const value = profileRow(destination, store, person)[destination.profileKey];
      if (value) values.add(value);
    }
  }

  const outcomes: Outcome[] = [];
  for (const value of values) {
    const key = profileKeyOf(context, destination, value);
    const outcome = await inTurn(context, `actito.${key}`, delivery, async (signal) => {
      const bucket = await context.broker.bucket(KNOWN);
      const { told } = (await bucket.get(key))?.value ?? {};
      if (told?.accepted && told.givers?.some((giver) => !givers.includes(giver)))
        return skip("profile-shared", "a customer who was not erased is subscribed with this profile");
      const outcome = await deleteProfile(client, value, signal);
      await bucket.delete(key);
      return outcome;
    });
    if (outcome.kind === "retry") return outcome;
    outcomes.push(outcome);
  }
  const first = (reason: string): Outcome | undefined => outcomes.find((one) => one.reason === reason);
  return first("profile-shared") ?? first("profile-deleted") ?? skip("no-profile");
}

/** Nothing of Actito's reply is kept, since it can quote the person who was erased. */
function deleteProfile(client: ActitoClient, value: string, signal: AbortSignal): Promise<Outcome> {
  const { tables, profileKey: key } = client.destination;
  const params = { table: tables.profiles, key, value };
  return sendingNoData(async () => {
    const reply = await client.sendIfHeld({ method: "DELETE", route: "deleteProfile", params, signal });
    if (reply.ok) return done("profile-deleted");
    if (reply.status !== 404) throw new Interruption({ ...reply.refusal(), reply: undefined });
    return skip("no-profile");
  });
}
