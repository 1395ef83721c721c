import type { IncomingHttpHeaders } from "node:http";
import { digestOf, nameOf, takesRaw } from "@cartwire/contracts";
import {
  checkHmac,
  checkWebhook,
  decodeRaw,
  decodeWebhook,
  eventForTopic,
  kindOf,
} from "@cartwire/providers";
import type { LiveConfig } from "@cartwire/runtime";
import { SHOPIFY_ALERTS } from "../alert-kinds.ts";
import { clip, type Visit } from "../visit.ts";

/** With every digit, for an alert. */
function entityIdOf(topic: string, body: Buffer): string | undefined {
  const decoded = decodeWebhook(topic, body);
  return decoded.ok ? decoded.entity.id : decoded.entityId;
}

/** Shopify signs only the body, so no header is proven. */
export function shopifyVisit(config: LiveConfig, headers: IncomingHttpHeaders): Visit {
  const header = (name: string): string | undefined => clip(headers[`x-shopify-${name}`]);
  const [shop = "", signature = "", deliveryId] = ["shop-domain", "hmac-sha256", "webhook-id"].map(header);
  const topic = header("topic")?.toLowerCase() ?? "";
  const named = config.storeByDomain(shop);
  return {
    provider: "shopify",
    store: named?.provider === "shopify" ? named : undefined,
    claims: { shop, topic, deliveryId: deliveryId ?? "" },
    verify: ({ webhookSecrets }, body) =>
      checkHmac(body, webhookSecrets, { signatures: [signature], encoding: "base64" }),
    read(store, body) {
      const event = eventForTopic(topic);
      const isRaw = !event && topic !== "" && takesRaw(config.current.routes, store.id, topic);
      const hint = store.admin?.fetchBeforeProcess === true && kindOf(event) !== undefined;
      return {
        topic,
        event,
        hint: hint || undefined,
        deliveryId,
        fingerprint: digestOf(topic, signature),
        apiVersion: header("api-version"),
        triggeredAt: header("triggered-at"),
        decoded: isRaw ? decodeRaw(body) : checkWebhook(topic, body, hint),
      };
    },
    describe(body) {
      const entity = topic.startsWith("customers") ? "customer" : "order";
      const subject = `${entity}_id ${entityIdOf(topic, body) ?? "unknown"} (${named && nameOf(named)}, ${topic})`;
      return { title: SHOPIFY_ALERTS[`${entity}Service`].title, subject };
    },
  };
}
