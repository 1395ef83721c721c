import { signingKey } from "@cartwire/contracts";
import { header, type Provider, type Received } from "../provider.ts";
import { checkHmac, inTime, TOLERANCE } from "../verify.ts";

/** Svix sends the same scheme under its own names. */
function part(request: Received, name: string): string | undefined {
  return header(request, `webhook-${name}`) ?? header(request, `svix-${name}`);
}

export function standardWebhooks(topicField: string): Provider {
  return {
    settings: { ...TOLERANCE, topicField },
    encodedSecrets: true,
    verify(request, trust) {
      const [id, timestamp, all = ""] = ["id", "timestamp", "signature"].map((name) => part(request, name));
      const signatures = all.split(" ").flatMap((one) => (id && one.startsWith("v1,") ? one.slice(3) : []));
      const keys = trust.secrets.map(signingKey).filter((key) => key.length > 0);
      return inTime(
        checkHmac(request.body, keys, { signatures, encoding: "base64", prefix: `${id}.${timestamp}.` }),
        timestamp,
        trust,
      );
    },
    identify: (request, payload, settings) => ({
      topic: payload.text(settings.topicField ?? ""),
      id: part(request, "id"),
    }),
  };
}
