import {
  Checkout,
  Customer,
  describeIssues,
  type Envelope,
  familyOf,
  type Inbound,
  isRecord,
  Order,
  SubscriptionChanges,
} from "@cartwire/contracts";
import {
  ABANDONED_TOPIC,
  type Decoded,
  decodeRaw,
  decodeWebhook,
  eventForTopic,
  parseJson,
} from "@cartwire/shopify";
import { MappingError } from "./convert.ts";
import { Fields } from "./fields.ts";
import { providerNamed, settingsOf } from "./registry.ts";

type Source = Pick<Envelope, "provider" | "topic" | "hint" | "derived"> &
  Partial<Pick<Envelope, "origin" | "event">>;

/** Any stored event's bytes as a canonical entity. A raw event's entity is its payload, for finding it again. */
export function decodeEvent(
  { provider: name, topic, hint, origin, derived, event: named }: Source,
  body: Uint8Array,
  inbound?: Inbound,
): Decoded {
  if (name === "actito") return decodeSubscriptions(body);
  const provider = providerNamed(name);
  if (!provider && named === "raw.received" && !eventForTopic(topic)) return decodeRaw(body);
  // Cartwire announces an abandoned checkout itself, in one shape for every provider.
  if (!provider || derived || (topic === ABANDONED_TOPIC && origin !== "webhook"))
    return decodeWebhook(topic, body, hint);

  const json = parseJson(body, "exact");
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };
  const payload = new Fields(json.value);
  const entityId = payload.text("data.id", "payload.orderId", "order.id", "order_id", "id")?.slice(0, 255);
  try {
    const mapped = provider.map?.(topic, payload, settingsOf(provider, inbound));
    if (!mapped)
      return {
        ok: true,
        event: "raw.received",
        entity: { ...(isRecord(json.value) && json.value), id: entityId ?? "" },
      };
    const [event, entity] = mapped;
    const family = familyOf(event);
    const parsed = (family === "order" ? Order : family === "customer" ? Customer : Checkout).safeParse(
      entity,
    );
    if (parsed.success) return { ok: true, event, entity: parsed.data };
    return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error), entityId };
  } catch (error) {
    if (error instanceof MappingError)
      return { ok: false, reason: "invalid-payload", detail: error.message, entityId };
    throw error;
  }
}

function decodeSubscriptions(body: Uint8Array): Decoded {
  const json = parseJson(body, "exact");
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };
  const parsed = SubscriptionChanges.safeParse(json.value);
  if (parsed.success) return { ok: true, event: "subscription.changed", entity: parsed.data };
  return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error) };
}
