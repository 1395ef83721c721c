import { type Store, stagedOrdersStream } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";
import { formerId, type Planned, type Transition } from "./changes.ts";
import { waitFor } from "./destination-consequences.ts";

async function* ofRemoval(broker: Broker, transition: Transition, id: string): AsyncGenerator<string> {
  const { before, after, namesBefore } = transition;
  const provider = before?.stores.find((one) => one.id === id)?.provider;
  const heir = after.stores.find(
    (one) => one.provider === provider && !formerId(transition, "store", one.id),
  );
  if (heir)
    yield `If ${heir.id} is the same store, give it \`renamedFrom: ${id}\`. Otherwise it starts without these records.`;
  yield "Its webhooks will get 401, and its events that are still queued will become dead letters.";
  for (const destination of before?.destinations ?? []) {
    const stream = stagedOrdersStream(namesBefore.keyOf("destination", destination.id));
    const subjects = (await broker.streamInfo(stream, { subjects: true }))?.state.subjects;
    const staged = subjects?.[`${stream.prefix}.${namesBefore.keyOf("store", id)}`];
    if (staged) yield `${waitFor(staged, destination.id)} in its next file or batch. Let that go out first.`;
  }
}

function* ofChange(was: Store, now: Store): Generator<string> {
  if (was.id !== now.id) {
    yield `It is ${was.id} under a new id, with its records, waiting work, history and erasures.`;
    yield `Webhook bodies, archives, folders and expressions that name the store will say ${now.id}.`;
  }
  if (was.domain !== now.domain && now.provider === "shopify")
    yield `Webhooks from ${was.domain} will get 401. If ${now.domain} is another shop, give it another id, or it inherits these records.`;
  const kept = was.webhookSecrets.filter((secret) => now.webhookSecrets.includes(secret));
  if (kept.length === 0 && was.webhookSecrets.length > 0)
    yield "None of its secrets stays. `cartwire dead-letters retry --rejected` takes in what the old ones have refused.";
  else if (kept.length < was.webhookSecrets.length)
    yield "It loses a secret, and webhooks that are signed with that one will get 401.";
  else if (kept.length < now.webhookSecrets.length)
    yield "It gains a secret, and webhooks that are signed with the present ones go on being accepted.";
  if (was.brandOrgCode !== now.brandOrgCode)
    yield "Its customers get new account numbers, and so new profiles in the CDP.";
  if (was.txnSourceCode !== now.txnSourceCode || was.customerAccountSource !== now.customerAccountSource)
    yield "Journeys are remembered by account source, so a recent order or sign-up can be mailed again. Set liveSince to now.";
  if (was.liveSince !== now.liveSince)
    yield now.liveSince
      ? `No sign-up, order or checkout from before ${now.liveSince} will be mailed.`
      : "Sign-ups, orders and checkouts from before its former liveSince can now be mailed.";
}

export async function* storeConsequences(
  broker: Broker,
  transition: Transition,
  { action, key: id }: Planned,
): AsyncGenerator<string> {
  if (action === "remove") return yield* ofRemoval(broker, transition, id);
  const former = formerId(transition, "store", id);
  const was = transition.before?.stores.find((one) => one.id === former);
  const now = transition.after.stores.find((one) => one.id === id) as Store;
  if (was) return yield* ofChange(was, now);
  const { namesBefore, namesAfter } = transition;
  const earlier = namesBefore.find("store", namesAfter.keyOf("store", id));
  if (earlier) yield `It is the removed store ${earlier.name}, and has its records again.`;
}
