import type { AlertKind } from "@cartwire/contracts";

export const RUNTIME_ALERTS = {
  destinationDown: {
    title: "Destination unavailable",
    meaning: "A breaker has opened. Its events wait.",
    remedy:
      "The alert has the last status, and `cartwire events show` the reply. For a 401, apply new credentials; otherwise ask the partner.",
  },
  storageDown: {
    title: "Work is waiting for storage",
    meaning: "A stream or bucket is full, or NATS or MongoDB is out of reach. No attempts are spent.",
    remedy: "The alert names the store and its setting. See [Capacity](capacity.md).",
  },
  deadLetter: {
    title: "New dead letter",
    meaning: "Names the queue, the entity and the cause.",
    remedy: "`cartwire events show`, mend the cause, then `dead-letters retry` or `discard`.",
  },
  withdrawalStuck: {
    title: "An opt-out could not be delivered",
    meaning: "A dead letter holds a withdrawal of consent, so **someone may still be mailed**.",
    remedy: "See below.",
  },
} satisfies Record<string, AlertKind>;
