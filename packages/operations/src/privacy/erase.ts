import { isoTime, normalizeDomain, Receipt } from "@cartwire/contracts";
import { ERASURE_LAG_MS, Erasures, isAfterErasure, sleep, Trail } from "@cartwire/runtime";
import { audit } from "../audit.ts";
import { operation } from "../operation.ts";
import type { Session } from "../session.ts";
import { deliveriesOf } from "./deliveries.ts";
import { awaitOverflow, findPerson } from "./find-person.ts";
import { holdingsOfPerson, holdingsOfShop } from "./holdings.ts";
import { askOwners, awaitOwners } from "./owners.ts";
import { passOn } from "./pass-on.ts";
import type { AnyHead } from "./payloads.ts";
import { Who } from "./person.ts";
import { Sweep, type Target } from "./sweep.ts";

/** An erasure whose marks are stored. */
interface Marked extends Target {
  store?: string;
  customerIds(): string[];
  /** Resolves when every mark has been there for that long. */
  settle(ms: number): Promise<void>;
  passOn?(): Promise<void>;
}

/** Long enough for every process to learn of a mark, and to let go of what it has in hand. */
const SETTLE_MS = 2 * ERASURE_LAG_MS;

function isNewBusiness({ receivedAt }: AnyHead, erasedAt: number): boolean {
  return receivedAt !== undefined && isAfterErasure(Date.parse(receivedAt), erasedAt);
}

async function markPerson(session: Session, erasures: Erasures, who: Who): Promise<Marked> {
  const { broker, clock } = session;
  const { person, evidence } = await findPerson(session, who);
  const erasedAt = clock.now();
  async function mark(): Promise<number> {
    for (const [store, marks] of person.marks()) await erasures.add(store, marks, isoTime(erasedAt));
    return performance.now();
  }
  let markedAt = await mark();

  return {
    store: who.store,
    holdings: holdingsOfPerson(session, person),
    customerIds: () => person.customerIds,
    matches: (head, data) => !isNewBusiness(head, erasedAt) && person.owns(head, data),
    passOn: () => passOn(session, person),
    async settle(ms) {
      for (;;) {
        await sleep(markedAt + ms - performance.now());
        // What came in during the search, or passed a router that did not know yet.
        const { knownBy } = person;
        await awaitOverflow(broker);
        await evidence.gather({ again: true });
        await evidence.learnFromEvents((receivedAt) => !isNewBusiness({ receivedAt }, erasedAt));
        if (person.knownBy === knownBy) return;
        markedAt = await mark();
      }
    },
  };
}

async function markShop(
  { broker, clock }: Session,
  erasures: Erasures,
  { id, domain }: Shop,
): Promise<Marked> {
  const erasedAt = clock.now();
  await erasures.add(id, [["shop", ""]], isoTime(erasedAt));
  const markedAt = performance.now();
  return {
    store: id,
    holdings: holdingsOfShop(broker, id),
    customerIds: () => [],
    matches: (head) =>
      !isNewBusiness(head, erasedAt) && (head.store === id || normalizeDomain(head.shop ?? "") === domain),
    settle: (ms) => sleep(markedAt + ms - performance.now()),
  };
}

interface Shop {
  id: string;
  domain: string;
}

/** Sweeps until a sweep finds nothing, since a message can move while it is sought. */
async function carryOut(session: Session, target: Marked, action: string): Promise<Receipt> {
  const { broker } = session;
  const sweep = new Sweep(broker, target, new Trail(broker, session.clock));
  // Once all know of the marks, the work can start. Only its last check must wait until they have let go too.
  await target.settle(ERASURE_LAG_MS);
  let ordered = await askOwners(session, await sweep.run());
  await target.settle(SETTLE_MS);
  // No earlier, or a message in hand could bring the person back to the partner. No later, since the owners may be away.
  await target.passOn?.();
  const rebuiltFiles = new Set<string>();
  for (;;) {
    await awaitOwners(session, ordered);
    for (const name of ordered.files) rebuiltFiles.add(name);
    const swept = await sweep.run();
    if (swept.subjects.size + swept.records.length === 0) break;
    ordered = await askOwners(session, swept);
  }

  const { destinations, files } = await deliveriesOf(target.holdings.steps(), target.matches);
  const receipt = {
    store: target.store,
    customerIds: target.customerIds(),
    removed: sweep.removed,
    destinations: [...new Set([...destinations, ...sweep.inHandAt])].sort(),
    files,
    rebuiltFiles: [...rebuiltFiles],
  };
  await audit(session, action, {}, receipt);
  return receipt;
}

/** Shuts the way back in first, and then removes what is inside. */
export async function erase(session: Session, subject: Who | { shop: Shop }): Promise<Receipt> {
  const { broker, index } = session;
  await awaitOverflow(broker);
  const erasures = new Erasures(broker, await session.keys());
  if ("shop" in subject)
    return carryOut(session, await markShop(session, erasures, subject.shop), "privacy erase shop");
  return index.keptOpenFor(carryOut(session, await markPerson(session, erasures, subject), "privacy erase"));
}

export const erasePerson = operation({
  summary: "Erase one person from every stream, bucket and unsent file, for good.",
  access: "admin",
  input: Who,
  output: Receipt,
  run: erase,
});
