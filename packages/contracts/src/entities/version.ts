import { hash } from "node:crypto";
import { z } from "zod";
import type { Envelope } from "../messages/envelope.ts";
import type { EventName } from "../messages/events.ts";
import type { Customer } from "./customer.ts";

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
function versionOf(
  changedAt: string,
  cause: Pick<Envelope, "triggeredAt">,
  rank: number,
  content: unknown,
): Version {
  return [changedAt, cause.triggeredAt ?? "", rank, contentDigest(JSON.stringify(content))].join(" ");
}

function contentDigest(content: string | Uint8Array): string {
  return hash("sha256", content, "base64url").slice(0, 16);
}

/** For a receiver that sees more than the entity, and to whom two equal entities can be two versions. */
export function withContent(version: Version, content: Uint8Array): Version {
  return version.slice(0, -16) + contentDigest(content);
}

export function sameContent(a: Version, b: Version): boolean {
  return a.slice(-16) === b.slice(-16);
}

/** A payload without any time of its own, as Shopify's test customers are, ranks by when it was sent. */
export function entityVersion(
  entity: { updated_at?: string | null; created_at?: string | null },
  cause: Pick<Envelope, "triggeredAt" | "event" | "receivedAt">,
): Version {
  return versionOf(
    entity.updated_at ?? entity.created_at ?? cause.triggeredAt ?? cause.receivedAt,
    cause,
    stage(cause.event),
    entity,
  );
}

/** A consent event has no `updated_at`. Of two from one instant, the refusal is the newer. */
export function consentVersion(
  customer: Customer,
  cause: Pick<Envelope, "triggeredAt" | "receivedAt">,
): Version {
  const consent = customer.email_marketing_consent ?? customer.sms_marketing_consent;
  const at = consent?.consent_updated_at;
  const rank = consent?.state?.toLowerCase() === "subscribed" ? 1 : 2;
  return versionOf(at ?? cause.triggeredAt ?? cause.receivedAt, cause, rank, { ...customer, updated_at: at });
}

/**
 * The newest version that a destination may have. It is noted before the call, because a call that fails can
 * still have landed, and from then on nothing older may follow it.
 */
export const Newest = z.object({ version: z.string(), sent: z.boolean() });
export type Newest = z.infer<typeof Newest>;

export function noteVersion(known: Newest | undefined, version: Version): Newest {
  if (known && known.version >= version) return known;
  return { version, sent: known?.sent === true && sameContent(known.version, version) };
}

export function isDue(
  newest: Newest | undefined,
  version: Version | undefined,
  { force }: Pick<Envelope, "force">,
): boolean {
  return newest !== undefined && newest.version === version && (!newest.sent || force !== undefined);
}

/** The reason for skipping a version that is not due. */
export function whyNotDue(newest: Newest | undefined, version: Version | undefined): string {
  return newest && version && !sameContent(newest.version, version) ? "superseded" : "already-delivered";
}
