import { type Path, type Problem, SigningSecret, type Store } from "@cartwire/contracts";
import { providerNamed } from "@cartwire/providers";

/** A setting that the provider would ignore is an error, since its owner believes that it protects them. */
export function* checkStore(
  { provider: name, inbound = {}, webhookSecrets }: Store,
  path: Path,
): Generator<Problem> {
  const provider = providerNamed(name);
  const known = Object.keys(provider?.settings ?? {});
  for (const key of Object.keys(inbound).filter((one) => !known.includes(one)))
    yield {
      path: [...path, "inbound", key],
      cause: `${name} has no such setting`,
      remedy: `Remove it. It has: ${known.join(", ") || "none"}.`,
    };

  if (inbound.auth && provider?.auths?.includes(inbound.auth) === false)
    yield {
      path: [...path, "inbound", "auth"],
      cause: `${name} does not offer it`,
      remedy: `Use ${provider.auths.join(" or ")}.`,
    };
  if (inbound.signedPrefix?.includes("{timestamp}") && !inbound.timestampHeader)
    yield {
      path: [...path, "inbound", "signedPrefix"],
      cause: "nothing says where the time is",
      remedy: "Set timestampHeader.",
    };

  for (const [index, secret] of webhookSecrets.entries()) {
    const place = [...path, "webhookSecrets", index];
    if (provider?.encodedSecrets && !SigningSecret.safeParse(secret).success)
      yield {
        path: place,
        cause: "it is not whsec_ and base64",
        remedy: "Copy the whole signing secret from the sender.",
      };
    if ((inbound.auth ?? provider?.settings.auth) === "basic" && !secret.includes(":"))
      yield { path: place, cause: "it is not a login", remedy: "Write it as username:password." };
  }
}
