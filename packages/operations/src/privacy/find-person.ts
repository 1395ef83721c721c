import {
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  INBOX,
  OVERFLOW_SOURCE,
  ROUTER_QUEUE,
  SECOND,
} from "@cartwire/contracts";
import { type Broker, readStream, waitUntilDrained } from "@cartwire/runtime";
import { type Original, readOriginal } from "../events/original.ts";
import { BadRequest, type Session } from "../operation.ts";
import { Person, type Who } from "./person.ts";
import { identityInRecord, personalRecords } from "./records.ts";

async function* originals(broker: Broker, fromSeq: number): AsyncGenerator<Buffer> {
  for await (const { data } of readStream(broker, INBOX.name, { fromSeq }))
    yield Buffer.from(data.buffer, data.byteOffset, data.length);
  for await (const { data } of readStream(broker, DEAD_LETTERS.name, {
    subject: `${DEAD_LETTERS.prefix}.${ROUTER_QUEUE}`,
    batch: 64,
  })) {
    const { head, body } = decodeFrame(DeadLetter, data);
    if (head.store) yield body;
  }
}

/** A group holds other people's events too, so it can be neither exported nor overwritten. */
export async function awaitOverflow(broker: Broker): Promise<void> {
  if (!(await waitUntilDrained(broker, OVERFLOW_SOURCE, { patienceMs: 5 * SECOND })))
    throw new Error(
      "Some webhooks have not reached the inbox yet. Is the router running, and has the inbox room?",
    );
}

/** The person's events among those from `fromSeq` on that are `wanted`. */
export async function eventsOf(
  broker: Broker,
  person: Person,
  fromSeq = 1,
  wanted = (_: Original): boolean => true,
): Promise<Original[]> {
  const events = new Map<string, Original>();
  for await (const data of originals(broker, fromSeq)) {
    const original = person.mayBeIn(data) ? readOriginal(data) : undefined;
    if (original && wanted(original) && person.take(original))
      events.set(`${original.head.eventId} ${original.head.origin}`, original);
  }
  return [...events.values()];
}

/** Reads every stored payload, and again for as long as that turns up another id or address of theirs. */
export async function findPerson(
  session: Session,
  who: Who,
  disputed = new Set<string>(),
): Promise<{ person: Person; events: Original[] }> {
  const { broker } = session;
  const { stores } = await session.outline();
  const person = new Person(who, disputed);
  for (;;) {
    const { knownBy } = person;
    for await (const record of personalRecords(broker))
      if (person.mayBeIn(record.data)) person.learn(record.store, identityInRecord(record));
    const events = await eventsOf(broker, person);
    if (!who.store && person.foundById.size > 1)
      throw new BadRequest(
        `That id is in several stores, where it may be several people: ${[...person.foundById].sort().join(", ")}. Name the store.`,
      );
    if (person.knownBy > knownBy) continue;
    const disputes = person.disputes();
    if (disputes.size > disputed.size) return findPerson(session, who, disputes);

    const isUnplaced =
      !who.store && person.foundById.size === 0 && (who.customerId || who.orderIds.length > 0);
    if (!isUnplaced) return { person, events };
    // Nothing is stored under that id, and it is still to be refused later. Shopify gives no two shops the same one.
    if (stores.length > 1 && stores.some(({ provider }) => provider !== "shopify") && !who.email)
      throw new BadRequest(
        "No store has an event with that id, and an id means nothing without its store. Name the store.",
      );
    for (const { id, provider } of stores)
      if (stores.length === 1 || provider === "shopify") person.claim(id);
    return { person, events };
  }
}
