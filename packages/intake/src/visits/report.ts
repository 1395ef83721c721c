import { contractOf, type DestinationType, reporterOf } from "@cartwire/contracts";
import { anyEqual, decodeEvent, header, type Received } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { PROVIDER_ALERTS } from "../alert-kinds.ts";
import { clip, type Visit } from "../visit.ts";
import { fingerprintOf } from "./provider.ts";

const TOPIC = "subscription";

/** From a destination that reports back. The URL names its type, and the store that is to hear of it. */
export function reportVisit(
  { config }: Context,
  provider: DestinationType,
  storeId: string,
  head: Omit<Received, "body">,
): Visit {
  const store = config.storeNamed(storeId);
  const destination = store && reporterOf(config.current, provider, store.id);
  const credential = destination && contractOf(destination).reports?.credential(destination);
  return {
    provider,
    store: destination && store,
    claims: { shop: clip(`${provider}/${storeId}`) ?? "", topic: TOPIC, deliveryId: "" },
    credentialHeader: credential?.header,
    verify: () => anyEqual([header(head, credential?.header)], [credential?.token ?? ""]),
    // A report has no id of its own.
    read: (_, body) => ({
      topic: TOPIC,
      fingerprint: fingerprintOf(TOPIC, body),
      decoded: decodeEvent({ provider, topic: TOPIC }, body),
    }),
    describe: () => ({ title: PROVIDER_ALERTS.gateway.title, subject: `${provider}, store ${storeId}` }),
  };
}
