import { header, type Provider } from "../provider.ts";
import { checkHmac, hmacOf } from "../verify.ts";
import { configuredTopic } from "./hmac.ts";

export const hookdeck: Provider = {
  settings: { requireVerified: true, topicHeader: undefined, topicField: undefined },
  verify(request, { secrets, settings }) {
    // Its signature shows only that the request passed through Hookdeck, whose source URL anyone can call.
    if (settings.requireVerified && header(request, "x-hookdeck-verified") !== "true") return "bad-signature";
    const signatures = [header(request, "x-hookdeck-signature"), header(request, "x-hookdeck-signature-2")];
    return checkHmac(request.body, secrets, { signatures, encoding: "base64" });
  },
  sign: ({ body, secret, id }) => ({
    "x-hookdeck-verified": "true",
    "x-hookdeck-eventid": id,
    "x-hookdeck-signature": hmacOf(body, secret, { encoding: "base64" }),
  }),
  identify: (request, payload, settings) => ({
    topic: configuredTopic(request, payload, settings),
    id: header(request, "x-hookdeck-eventid"),
  }),
};
