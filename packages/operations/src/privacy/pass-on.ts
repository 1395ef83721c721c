import { randomUUID } from "node:crypto";
import {
  contractOf,
  type DestinationType,
  type ErasedNames,
  type ErasureNotice,
  encodeFrame,
  isoTime,
  isRouted,
} from "@cartwire/contracts";
import { enqueue } from "@cartwire/runtime";
import type { Session } from "../session.ts";
import type { Person } from "./person.ts";

/** An address that another customer has now is left out. */
function namesOf(person: Person, stores: string[]): ErasedNames {
  const { who } = person;
  const [asked, disputes] = [who.email?.toLowerCase(), person.disputes()];
  return stores
    .filter((store) => store === (who.store ?? store))
    .map((store) => {
      const { customer = [], guest = [] } = person.stores.get(store) ?? {};
      const emails = new Set(asked ? [asked, ...guest] : guest);
      return {
        store,
        customerIds: [...customer],
        emails: [...emails].filter((email) => !disputes.has(`${store} ${email}`)),
      };
    })
    .filter(({ customerIds, emails }) => customerIds.length + emails.length > 0);
}

/** Queues a notice for each destination that is set to erase the person at its partner. */
export async function passOn(session: Session, person: Person): Promise<void> {
  const types = (await session.outline()).destinations.map(({ type }) => type as DestinationType);
  if (!types.some((type) => contractOf({ type }).passesOnErasures)) return;
  await session.inContext(async ({ broker, clock, config, keys }) => {
    const { destinations, routes, stores } = config.current;
    for (const destination of destinations) {
      if (!contractOf(destination).passesOnErasures?.(destination)) continue;
      const routed = stores.map(({ id }) => id).filter((id) => isRouted(routes, id, destination.id));
      const names = namesOf(person, routed);
      if (names.length === 0) continue;
      const eventId = randomUUID();
      const head: ErasureNotice = {
        eventId,
        correlationId: eventId,
        event: "privacy.customer_redacted",
        receivedAt: isoTime(clock.now()),
      };
      await enqueue(
        broker,
        destination.id,
        encodeFrame(head, keys.seal(JSON.stringify(names), eventId)),
        eventId,
      );
    }
  });
}
