import type { Profile } from "@cartwire/cdp";
import { digestOf, HOUR, SECOND } from "@cartwire/contracts";
import type { CdpProfile, ProfileRecord } from "@cartwire/contracts/profiles";

export function fingerprint(profile: Profile): string {
  return digestOf(JSON.stringify(profile));
}

/**
 * Whether the search may be behind our last write, given the digest of what it found. Acting on it would make a
 * second profile, or send old values back. A profile that stays away is taken for deleted in the end.
 */
export function searchLags(
  { write }: ProfileRecord,
  found: string | undefined,
  destination: CdpProfile,
  now: number,
): boolean {
  if (!write) return false;
  const lagMs = destination.searchLagSeconds * SECOND;
  if (found !== undefined) return write.confirmed && found === write.replaced && now < write.at + lagMs;
  const exists = write.confirmed || write.replaced !== undefined;
  return now < write.at + (exists ? Math.max(lagMs, HOUR) : lagMs + destination.timeoutSeconds * SECOND);
}
