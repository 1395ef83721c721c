import { DEAD_LETTERS, ROUTER_QUEUE } from "@cartwire/contracts";
import { deadLetterHeads } from "./dead-letters.ts";
import { eventLoader } from "./events/summary.ts";
import { eventKey } from "./index-store/event-keys.ts";
import type { Session } from "./session.ts";

/**
 * Deletes the dead letters whose event a replay has since delivered to the same destination. Whatever that replay
 * could not deliver has a newer letter. A withdrawal of consent stays, since it may be about an address that the
 * replay no longer knew.
 */
export async function removeOvertakenLetters(session: Session): Promise<void> {
  const { broker, index } = session;
  const letters = (await deadLetterHeads(broker)).heads.filter(
    (head) => head.queue !== ROUTER_QUEUE && !head.for && !head.withdrawal,
  );
  if (letters.length === 0) return;
  await index.search(async (table) => {
    const load = eventLoader(session);
    const rows = new Map(
      table.withKeys(letters.map(({ eventId }) => eventKey(eventId))).map((row) => [row.key, row]),
    );
    for (const { seq, eventId, queue, failedAt } of letters) {
      const row = rows.get(eventKey(eventId));
      if (row?.lanes[queue] !== "delivered") continue;
      const later = (await load(row))?.steps.filter(({ at, outcome }) => at > failedAt && outcome === "done");
      if ([ROUTER_QUEUE, queue].every((place) => later?.some((step) => step.queue === place)))
        await broker.erase(DEAD_LETTERS.name, seq);
    }
  });
}
