import type { Inbound } from "@cartwire/contracts";
import type { Fields } from "../fields.ts";
import { header, type Provider, type Received } from "../provider.ts";
import { checkHmac, hmacOf, inTime, TOLERANCE } from "../verify.ts";

export function configuredTopic(
  request: Received,
  payload: Fields,
  { topicHeader, topicField }: Inbound,
): string | undefined {
  const fields = topicField ? [topicField] : ["type", "event", "event_type", "topic"];
  return header(request, topicHeader) ?? request.query.get("event") ?? payload.text(...fields);
}

function prefixOf({ signedPrefix }: Inbound, parts: Record<string, string | undefined>): string | undefined {
  return signedPrefix?.replace(/\{(timestamp|id)\}/g, (_, name: string) => parts[name] ?? "");
}

export const hmac: Provider = {
  settings: {
    ...TOLERANCE,
    signatureHeader: "X-Signature",
    algorithm: "sha256",
    encoding: "hex",
    signaturePrefix: undefined,
    signedPrefix: undefined,
    timestampHeader: undefined,
    idHeader: undefined,
    topicHeader: undefined,
    topicField: undefined,
  },
  verify(request, trust) {
    const {
      signatureHeader,
      signaturePrefix = "",
      timestampHeader,
      idHeader,
      algorithm,
      encoding = "hex",
    } = trust.settings;
    const [given, timestamp, id] = [signatureHeader, timestampHeader, idHeader].map((name) =>
      header(request, name),
    );
    const prefix = prefixOf(trust.settings, { id, timestamp });
    const signatures = given?.startsWith(signaturePrefix) ? [given.slice(signaturePrefix.length)] : [];
    const verdict = checkHmac(request.body, trust.secrets, { signatures, algorithm, encoding, prefix });
    return timestampHeader ? inTime(verdict, timestamp, trust) : verdict;
  },
  sign({ body, secret, id, timestamp, settings }) {
    const {
      signatureHeader = "",
      signaturePrefix = "",
      timestampHeader,
      idHeader,
      algorithm,
      encoding = "hex",
    } = settings;
    const prefix = prefixOf(settings, { id: idHeader && id, timestamp: timestampHeader && timestamp });
    return {
      ...(timestampHeader && { [timestampHeader]: timestamp }),
      ...(idHeader && { [idHeader]: id }),
      [signatureHeader]: signaturePrefix + hmacOf(body, secret, { algorithm, encoding, prefix }),
    };
  },
  identify: (request, payload, settings) => ({
    topic: configuredTopic(request, payload, settings),
    id: header(request, settings.idHeader),
  }),
};
