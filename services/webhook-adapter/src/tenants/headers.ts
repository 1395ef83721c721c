import { createHmac } from "node:crypto";
import { isoTime } from "@cartwire/contracts";
import { OWN_HEADERS } from "@cartwire/contracts/webhooks";
import type { TenantDelivery } from "./publish.ts";
import type { Endpoint } from "./tenants.ts";

function named(prefix: string, values: Record<string, string>): [string, string][] {
  return Object.entries(values).map(([name, value]) => [prefix + name.toLowerCase(), value]);
}

/**
 * The headers of Outpost's default mode and of its Standard Webhooks mode, so that a receiver written for either
 * works. Of two with one name the later wins, so metadata replaces neither a signature nor the tenant's own header.
 */
export function outpostHeaders(
  { headers, deliveryMetadata }: Endpoint,
  { id, topic, metadata }: TenantDelivery,
  body: string,
  secrets: string[],
): Record<string, string> {
  const labels = { ...deliveryMetadata, ...metadata };
  const signatures = secrets.map((secret) => createHmac("sha256", secret).update(body).digest("hex"));
  const own = {
    "event-id": id,
    topic,
    timestamp: isoTime(Date.now()),
    signature: `v0=${signatures.join(",")}`,
  };
  return Object.fromEntries([
    ...named("", metadata).filter(([name]) => !OWN_HEADERS.test(name) && !name.startsWith("proxy-")),
    ...named("webhook-", labels),
    ...named("webhook-", { topic }),
    ...named("x-outpost-", labels),
    ...named("x-outpost-", own),
    ...named("", headers),
  ]);
}
