import type { Inbound } from "@cartwire/contracts";
import { Fields } from "./fields.ts";
import { parseJson } from "./parse-json.ts";
import { type Delivery, type Provider, type Received, settingsOf } from "./provider.ts";

/** What a request says of itself. A body that is not JSON leaves only its headers and query to go by. */
export function identifyDelivery(
  provider: Provider,
  request: Received,
  inbound: Inbound | undefined,
): Delivery {
  const json = parseJson(request.body, "exact");
  return provider.identify(
    request,
    new Fields(json.ok ? json.value : undefined),
    settingsOf(provider, inbound),
  );
}
