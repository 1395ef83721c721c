import { ALERT_TITLES, actitoWebhookOf } from "@cartwire/contracts";
import { clip, type Visit } from "@cartwire/intake";
import { anyEqual, decodeEvent, header, type Received } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { fingerprintOf } from "./visit.ts";

const SOURCE = { provider: "actito", topic: "subscription" };

/** Actito is a destination that reports back. The URL names the store that is to hear of it. */
export function actitoVisit({ config }: Context, storeId: string, head: Omit<Received, "body">): Visit {
  const destination = actitoWebhookOf(config.current, storeId);
  return {
    provider: SOURCE.provider,
    store: destination && config.store(storeId),
    claims: { shop: clip(`actito/${storeId}`) ?? "", topic: SOURCE.topic, deliveryId: "" },
    verify: () => anyEqual([header(head, destination?.webhookHeader)], [destination?.webhookToken ?? ""]),
    // Its `id` is the webhook's, and the same in every delivery.
    read: (_, body) => ({
      topic: SOURCE.topic,
      fingerprint: fingerprintOf(SOURCE.topic, body),
      decoded: decodeEvent(SOURCE, body),
    }),
    describe: () => ({ title: ALERT_TITLES.gateway, subject: `actito, store ${storeId}` }),
  };
}
