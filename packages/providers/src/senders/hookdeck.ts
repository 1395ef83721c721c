import type { Inbound } from "@cartwire/contracts";
import { header, type Provider } from "../provider.ts";
import { checkHmac, hmacOf } from "../verify.ts";
import { configuredTopic } from "./hmac.ts";

function named({ headerPrefix = "" }: Inbound, suffix: string): string {
  return `${headerPrefix.replace(/-$/, "")}-${suffix}`;
}

export const hookdeck: Provider = {
  settings: {
    headerPrefix: "x-hookdeck",
    requireVerified: true,
    topicHeader: undefined,
    topicField: undefined,
  },
  verify(request, { secrets, settings }) {
    const own = (suffix: string): string | undefined => header(request, named(settings, suffix));
    // Its signature shows only that the request passed through Hookdeck, whose source URL anyone can call.
    if (settings.requireVerified && own("verified") !== "true") return "bad-signature";
    const signatures = [own("signature"), own("signature-2")];
    return checkHmac(request.body, secrets, { signatures, encoding: "base64" });
  },
  sign: ({ body, secret, id, settings }) => ({
    [named(settings, "verified")]: "true",
    [named(settings, "eventid")]: id,
    [named(settings, "signature")]: hmacOf(body, secret, { encoding: "base64" }),
  }),
  identify: (request, payload, settings) => ({
    topic: configuredTopic(request, payload, settings),
    id: header(request, named(settings, "eventid")),
  }),
};
