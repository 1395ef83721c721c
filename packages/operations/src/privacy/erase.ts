import { INBOX, isoTime, normalizeDomain, Receipt } from "@cartwire/contracts";
import { ERASURE_LAG_MS, Erasures, isAfterErasure, sleep, Trail } from "@cartwire/runtime";
import { audit } from "../audit.ts";
import { operation, type Session } from "../operation.ts";
import { deliveriesOf } from "./deliveries.ts";
import { awaitOverflow, eventsOf, findPerson } from "./find-person.ts";
import { askOwners } from "./owners.ts";
import { Who } from "./person.ts";
import { isRecordOf } from "./records.ts";
import { type AnyHead, Sweep, type Target } from "./sweep.ts";

/** An erasure whose marks are in force in every process. */
interface Marked extends Target {
  customerIds: string[];
}

/** Long enough for every process to learn of a mark, and to let go of what it has in hand. */
const SETTLE_MS = 2 * ERASURE_LAG_MS;

function isNewBusiness({ receivedAt }: AnyHead, erasedAt: number): boolean {
  return receivedAt !== undefined && isAfterErasure(Date.parse(receivedAt), erasedAt);
}

async function markPerson(session: Session, erasures: Erasures, who: Who): Promise<Marked> {
  const { broker, clock } = session;
  const searchedThrough = (await broker.streamInfo(INBOX))?.state.last_seq ?? 0;
  const { person } = await findPerson(session, who);
  const erasedAt = clock.now();
  async function mark(): Promise<void> {
    for (const [store, marks] of person.marks()) await erasures.add(store, marks, isoTime(erasedAt));
    await sleep(SETTLE_MS);
  }
  await mark();

  // What came in during the search, or passed a router that did not know yet.
  const { knownBy } = person;
  await awaitOverflow(broker);
  await eventsOf(broker, person, searchedThrough + 1, ({ head }) => !isNewBusiness(head, erasedAt));
  if (person.knownBy > knownBy) await mark();

  return {
    store: who.store,
    customerIds: person.customerIds,
    matches: (head, data) => !isNewBusiness(head, erasedAt) && person.owns(head, data),
    hasRecord: (record) => isRecordOf(person, record),
  };
}

async function markShop({ clock }: Session, erasures: Erasures, { id, domain }: Shop): Promise<Marked> {
  const erasedAt = clock.now();
  await erasures.add(id, [["shop", ""]], isoTime(erasedAt));
  await sleep(SETTLE_MS);
  return {
    store: id,
    customerIds: [],
    matches: (head) =>
      !isNewBusiness(head, erasedAt) && (head.store === id || normalizeDomain(head.shop ?? "") === domain),
    hasRecord: () => true,
  };
}

interface Shop {
  id: string;
  domain: string;
}

/** Shuts the way back in first, then sweeps until a sweep finds nothing, since a message can move while it is sought. */
export async function erase(session: Session, subject: Who | { shop: Shop }): Promise<Receipt> {
  const { broker } = session;
  await awaitOverflow(broker);
  const erasures = new Erasures(broker, await session.keys());
  const target =
    "shop" in subject
      ? await markShop(session, erasures, subject.shop)
      : await markPerson(session, erasures, subject);

  const sweep = new Sweep(broker, target, new Trail(broker, session.clock));
  const rebuiltFiles = new Set<string>();
  for (;;) {
    const { subjects, records } = await sweep.run();
    if (subjects.length + records.length === 0) break;
    for (const name of await askOwners(session, records, subjects)) rebuiltFiles.add(name);
  }

  const { destinations, files } = await deliveriesOf(broker, target.matches);
  const receipt = {
    store: target.store,
    customerIds: target.customerIds,
    removed: sweep.removed,
    destinations: [...new Set([...destinations, ...sweep.inHandAt])].sort(),
    files,
    rebuiltFiles: [...rebuiltFiles],
  };
  await audit(session, "shop" in subject ? "privacy erase shop" : "privacy erase", {}, receipt);
  return receipt;
}

export const erasePerson = operation({
  summary: "Erase one person from every stream, bucket and unsent file, for good.",
  access: "admin",
  input: Who,
  output: Receipt,
  run: erase,
});
