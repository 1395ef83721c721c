import { type Frame, type RoutedEnvelope, webhookBody } from "@cartwire/contracts";
import { SIGNING_SECRETS, type Webhook } from "@cartwire/contracts/webhooks";
import { type Context, done, type Outcome } from "@cartwire/runtime";
import { asOfNow } from "./as-of-now.ts";
import { webhookIdOf } from "./newest-only.ts";
import { inForce, post, rotated, type Secrets } from "./post.ts";

/** A changed `secret` is a rotation: the one before it goes on signing for a day, without being configured. */
async function noteSecret({ broker, keys, clock }: Context, { id, secret }: Webhook): Promise<Secrets> {
  const open = (sealed: string): Secrets => JSON.parse(keys.unseal(sealed, id));
  const stored = await (await broker.bucket(SIGNING_SECRETS)).update(id, (sealed) => {
    const known = sealed === undefined ? undefined : open(sealed);
    if (sealed && known?.secret === secret) return sealed;
    return keys.seal(JSON.stringify(known ? rotated(known, secret, clock.now()) : { secret }), id);
  });
  return open(stored);
}

export function configuredSender(
  context: Context,
  destination: Webhook,
): (frame: Frame<RoutedEnvelope>, signal: AbortSignal) => Promise<Outcome> {
  const { url, headers, timeoutSeconds } = destination;
  let noted: Promise<Secrets> | undefined;
  function secrets(): Promise<Secrets> {
    noted ??= noteSecret(context, destination).catch((error: unknown) => {
      noted = undefined;
      throw error;
    });
    return noted;
  }
  context.scope.spawn(secrets);

  return async ({ head, body }, signal) => {
    const signed = {
      id: webhookIdOf(head),
      body: await asOfNow(context, head, head, webhookBody(head, body.toString())),
      secrets: inForce(await secrets(), context.clock.now()),
    };
    const reply = await post({ url, headers, timeoutSeconds, signal, ...signed });
    return reply.ok ? done("delivered") : reply.refusal();
  };
}
