import { OVERFLOW_SOURCE, SECOND } from "@cartwire/contracts";
import { type Broker, waitUntilDrained } from "@cartwire/runtime";
import type { Original } from "../events/original.ts";
import { BadRequest } from "../operation.ts";
import type { Session } from "../session.ts";
import { Evidence } from "./evidence.ts";
import { Person, type Who } from "./person.ts";

/** A group holds other people's events too, so it can be neither exported nor overwritten. */
export async function awaitOverflow(broker: Broker): Promise<void> {
  if (!(await waitUntilDrained(broker, OVERFLOW_SOURCE, { patienceMs: 5 * SECOND })))
    throw new Error(
      "Some webhooks have not reached the inbox yet. Is the router running, and has the inbox room?",
    );
}

/** Looks them up, and again for as long as that turns up another id or address of theirs. */
export async function findPerson(
  session: Session,
  who: Who,
  disputed = new Set<string>(),
): Promise<{ person: Person; events: Original[]; evidence: Evidence }> {
  const { stores } = await session.outline();
  const person = new Person(who, disputed);
  const evidence = new Evidence(session, person);
  for (;;) {
    const { knownBy } = person;
    await evidence.gather();
    evidence.learnFromRecords();
    const events = await evidence.learnFromEvents();
    if (!who.store && person.foundById.size > 1)
      throw new BadRequest(
        `That id is in several stores, where it may be several people: ${[...person.foundById].sort().join(", ")}. Name the store.`,
      );
    if (person.knownBy > knownBy) continue;
    const disputes = person.disputes();
    if (disputes.size > disputed.size) return findPerson(session, who, disputes);

    const isUnplaced =
      !who.store && person.foundById.size === 0 && (who.customerId || who.orderIds.length > 0);
    if (!isUnplaced) return { person, events, evidence };
    // Nothing is stored under that id, and it is still to be refused later. Shopify gives no two shops the same one.
    if (stores.length > 1 && stores.some(({ provider }) => provider !== "shopify") && !who.email)
      throw new BadRequest(
        "No store has an event with that id, and an id means nothing without its store. Name the store.",
      );
    for (const { id, provider } of stores)
      if (stores.length === 1 || provider === "shopify") person.claim(id);
    return { person, events, evidence };
  }
}
