import { createHash } from "node:crypto";
import { digestOf } from "@cartwire/contracts";
import { decodeEvent, identifyDelivery, providerNamed, type Received, settingsOf } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { PROVIDER_ALERTS } from "../alert-kinds.ts";
import { clip, type Visit } from "../visit.ts";

export function fingerprintOf(topic: string, body: Buffer): string {
  return digestOf(topic, createHash("sha256").update(body).digest("hex"));
}

export function providerVisit(
  { config, clock }: Context,
  name: string,
  storeId: string,
  head: Omit<Received, "body">,
): Visit | undefined {
  const provider = providerNamed(name);
  if (!provider) return undefined;
  const named = config.storeNamed(storeId);
  const settings = settingsOf(provider, named?.inbound);
  return {
    provider: name,
    store: named?.provider === name ? named : undefined,
    claims: { shop: clip(`${name}/${storeId}`) ?? "", topic: "", deliveryId: "" },
    verify({ webhookSecrets: secrets }, body) {
      const request = { ...head, body };
      return provider.isPing?.(request)
        ? "ping"
        : provider.verify(request, { secrets, settings, now: clock.now() });
    },
    read(_, body) {
      const { id, triggeredAt, ...said } = identifyDelivery(provider, { ...head, body }, settings);
      const topic = clip(said.topic) ?? "unnamed";
      return {
        topic,
        triggeredAt,
        deliveryId: clip(id),
        fingerprint: fingerprintOf(topic, body),
        decoded: decodeEvent({ provider: name, topic, origin: "webhook" }, body, settings),
      };
    },
    describe: () => ({ title: PROVIDER_ALERTS.gateway.title, subject: `${name}, store ${storeId}` }),
  };
}
