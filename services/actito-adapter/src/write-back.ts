import {
  decodeJson,
  type Envelope,
  encodeFrame,
  type Frame,
  isoTime,
  nameOf,
  reporterOf,
  type Store,
} from "@cartwire/contracts";
import { ACTITO_QUEUE, type Actito, SubscriptionChanges } from "@cartwire/contracts/actito";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  inTurn,
  note,
  type Outcome,
  skip,
} from "@cartwire/runtime";
import { adminClient, polledStores, setEmailConsent } from "@cartwire/shopify";
import { isErased } from "@cartwire/shoppers";
import { type Choice, noteChoice, noteOthers } from "./note-choice.ts";
import { profileKeyOf } from "./records.ts";
import { SOURCE } from "./send-now.ts";
import { subscriptionsOf } from "./subscription.ts";

async function tellShop(
  context: Context,
  destination: Actito,
  store: Store,
  { key, ...choice }: Choice,
  delivery: Delivery,
): Promise<Outcome> {
  const [shop] = polledStores([store]);
  if (!shop) return fail("no-admin-access", `${nameOf(store)} is not a Shopify store with an admin block`);
  if (destination.profileKey === "accountId" && !/^\d+$/.test(key)) return skip("no-customer");
  const who =
    destination.profileKey === "accountId" ? { id: `gid://shopify/Customer/${key}` } : { emailAddress: key };
  return delivery.via(store.id, () =>
    setEmailConsent(adminClient(context, shop), who, choice, delivery.signal),
  );
}

/** Carries a subscription's change from Actito to the shop. A bulk notification first becomes one message per profile. */
export async function writeBack(
  context: Context,
  { head, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const store = await context.config.requireStore(head.store);
  const destination = reporterOf(context.config.current, "actito", store.id);
  if (!destination)
    return fail("no-configuration", `no actito destination of ${nameOf(store)} has a webhookToken`);
  const { data, ...notification } = decodeJson(SubscriptionChanges, body);
  if (notification.tableId && notification.tableId !== destination.tables.profiles)
    return skip("other-table");
  const [entry] = data;
  if (!entry || data.length > 1) {
    for (const [index, one] of data.entries())
      await handOn(
        context.broker,
        ACTITO_QUEUE,
        encodeFrame(head, JSON.stringify({ ...notification, data: one })),
        `${delivery.id}:${index}`,
      );
    return done("split", `${data.length} profiles`);
  }

  const reported = new Map(Object.entries(entry).map(([name, value]) => [name.toLowerCase(), value]));
  const states: [string, boolean][] = [];
  for (const name of subscriptionsOf(destination)) {
    const value = reported.get(name.toLowerCase());
    if (value === undefined) continue;
    if (!["true", "false"].includes(String(value)))
      return fail("invalid-payload", `${name} is neither true nor false`);
    states.push([name.toLowerCase(), String(value) === "true"]);
  }
  if (states.length === 0) return skip("other-subscription");
  if (entry.dataCollectionSource === SOURCE) return skip("echo", "we have caused it");
  const key =
    destination.profileKey === "emailAddress" ? entry.businessKey.trim().toLowerCase() : entry.businessKey;
  // Shopify refuses a time in the future, and such a choice would outrank those that follow it.
  const at = isoTime(
    Math.min(Date.parse(entry.dataCollectionMoment ?? head.receivedAt), Date.parse(head.receivedAt)),
  );
  const first = states.find(([name]) => name === destination.subscription.toLowerCase());
  const others = states.filter((state) => state !== first);

  if (states.some(([, accepted]) => !accepted)) note({ withdrawal: true });
  if (await isErased(context, store.id, { emails: [key], changedAt: at }, head)) return skip("erased");

  const hearing = { context, destination, head, delivery };
  return inTurn(context, `actito.${profileKeyOf(context, destination, key)}`, delivery, async () => {
    if (!first) return noteOthers(hearing, { key, at }, others);
    if (others.length > 0) await noteOthers(hearing, { key, at }, others);
    const choice = { key, accepted: first[1], at };
    const noted = await noteChoice(hearing, choice);
    return noted.kind === "done" ? tellShop(context, destination, store, choice, delivery) : noted;
  });
}
