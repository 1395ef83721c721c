import { createHash } from "node:crypto";
import type { Envelope } from "../messages/envelope.ts";
import type { EventName } from "../messages/events.ts";

/** A state of one entity. Of two versions, the one that is greater as a string is newer. */
export type Version = string;

function stage(event: EventName | undefined): number {
  if (event?.endsWith(".created")) return 0;
  return event === "order.cancelled" ? 2 : 1;
}

/**
 * `updated_at` has one-second resolution, so the trigger time breaks ties, then the life-cycle stage,
 * then the content. Nothing here depends on arrival, so every order of arrival picks the same winner.
 */
export function versionOf(
  changedAt: string | null | undefined,
  cause: Pick<Envelope, "triggeredAt" | "event">,
  content: unknown,
): Version {
  const digest = createHash("sha256").update(JSON.stringify(content)).digest("base64url").slice(0, 16);
  return [changedAt ?? "", cause.triggeredAt ?? "", stage(cause.event), digest].join(" ");
}

export function sameContent(a: Version, b: Version): boolean {
  return a.slice(-16) === b.slice(-16);
}
