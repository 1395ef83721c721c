import {
  decodeJson,
  digestOf,
  type Envelope,
  encodeFrame,
  encodeRouted,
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
import { KNOWN, profileKeyOf } from "./records.ts";
import { SOURCE } from "./send-now.ts";
import { hasStaged, stage } from "./stage.ts";
import { ACTITO, judgeWord } from "./subscription.ts";

interface Choice {
  key: string;
  accepted: boolean;
  at: string;
}

/** Notes a choice that was made in Actito, so that nothing older from the shop undoes it. Gives why not, if it is none. */
async function noteChoice(
  context: Context,
  destination: Actito,
  head: Envelope,
  { key, accepted, at }: Choice,
  delivery: Delivery,
): Promise<Outcome> {
  const bucket = await context.broker.bucket(KNOWN);
  const personKey = profileKeyOf(context, destination, key);
  const known = (await bucket.get(personKey))?.value ?? {};
  if (accepted && known.awaitsEcho) {
    await bucket.update(personKey, (now) => ({ ...now, awaitsEcho: false }));
    return skip("echo", "an import of ours has caused it");
  }

  const event = "customer.consent_updated" as const;
  const byEmail = destination.profileKey === "emailAddress";
  const entity = {
    id: key,
    email: byEmail ? key : undefined,
    email_marketing_consent: { state: accepted ? "subscribed" : "unsubscribed", consent_updated_at: at },
  };
  const word = { accepted, at, kind: "chosen" as const };
  const { told } = judgeWord(known.told, word, {
    giver: ACTITO,
    fresh: true,
    again: false,
    isOnlyStore: false,
  });
  if (told?.accepted !== accepted) {
    await bucket.update(personKey, (now) => ({ ...now, told }));
    return skip("superseded");
  }

  // An opt-in that still waits for its import would undo this, so this follows it there.
  const change = {
    profile: { [destination.profileKey]: key },
    overwrite: false,
    consent: { accepted, at },
    subscribed: false,
    records: [],
  };
  const data = encodeRouted({
    head: { ...head, event, entityId: digestOf(key), destination: destination.id },
    entity,
  });
  const stagedSeq = (await hasStaged(context, destination, known))
    ? await stage(context, destination, personKey, head, change, { id: delivery.id, data })
    : undefined;
  await bucket.update(personKey, (now) => ({ ...now, told, stagedSeq }));
  return done("noted");
}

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

  const value = Object.entries(entry).find(
    ([name]) => name.toLowerCase() === destination.subscription.toLowerCase(),
  )?.[1];
  if (value === undefined) return skip("other-subscription");
  if (!["true", "false"].includes(String(value)))
    return fail("invalid-payload", `${destination.subscription} is neither true nor false`);
  if (entry.dataCollectionSource === SOURCE) return skip("echo", "we have caused it");
  const key =
    destination.profileKey === "emailAddress" ? entry.businessKey.trim().toLowerCase() : entry.businessKey;
  const choice = {
    key,
    accepted: String(value) === "true",
    // Shopify refuses a time in the future, and such a choice would outrank those that follow it.
    at: isoTime(
      Math.min(Date.parse(entry.dataCollectionMoment ?? head.receivedAt), Date.parse(head.receivedAt)),
    ),
  };

  if (!choice.accepted) note({ withdrawal: true });
  if (await isErased(context, store.id, { emails: [key], changedAt: choice.at }, head)) return skip("erased");

  return inTurn(context, `actito.${profileKeyOf(context, destination, key)}`, delivery, async () => {
    const noted = await noteChoice(context, destination, head, choice, delivery);
    return noted.kind === "done" ? tellShop(context, destination, store, choice, delivery) : noted;
  });
}
