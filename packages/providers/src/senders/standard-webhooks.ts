import { signingKey } from "@cartwire/contracts";
import { header, type Provider, type Received } from "../provider.ts";
import { checkHmac, hmacOf, inTime, TOLERANCE } from "../verify.ts";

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
    sign: ({ body, secret, id, timestamp }) => ({
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": `v1,${hmacOf(body, signingKey(secret), { encoding: "base64", prefix: `${id}.${timestamp}.` })}`,
    }),
    identify: (request, payload, settings) => ({
      topic: payload.text(settings.topicField ?? ""),
      id: part(request, "id"),
    }),
  };
}
