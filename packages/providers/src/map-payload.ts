import {
  Checkout,
  Customer,
  describeIssues,
  familyOf,
  type Inbound,
  isRecord,
  Order,
} from "@cartwire/contracts";
import { MappingError } from "./convert.ts";
import type { Decoded } from "./decoded.ts";
import { Fields } from "./fields.ts";
import { parseJson } from "./parse-json.ts";
import { type Provider, settingsOf } from "./provider.ts";

/** For a provider whose payloads have a shape of their own. A raw event's entity is its payload, for finding it again. */
export function mapPayload(provider: Provider, topic: string, body: Uint8Array, inbound?: Inbound): Decoded {
  const json = parseJson(body, "exact");
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };
  const payload = new Fields(json.value);
  const entityId = payload.text("data.id", "payload.orderId", "order.id", "order_id", "id")?.slice(0, 255);
  try {
    const settings = settingsOf(provider, inbound);
    const mapped = provider.map?.(topic, payload, settings);
    if (!mapped)
      return {
        ok: true,
        event: "raw.received",
        entity: { ...(isRecord(json.value) && json.value), id: entityId ?? "" },
        amends: provider.amend?.(topic, payload, settings),
      };
    const [event, entity, more] = mapped;
    const family = familyOf(event);
    const parsed = (family === "order" ? Order : family === "customer" ? Customer : Checkout).safeParse(
      entity,
    );
    if (parsed.success) return { ok: true, event, entity: parsed.data, ...more };
    return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error), entityId };
  } catch (error) {
    if (error instanceof MappingError)
      return { ok: false, reason: "invalid-payload", detail: error.message, entityId };
    throw error;
  }
}
