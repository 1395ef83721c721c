import type { RoutedEnvelope } from "@cartwire/contracts";
import { type Outcome, skip } from "./consume/outcome.ts";
import type { Context } from "./context.ts";
import type { Preview, Sample } from "./preview.ts";

// A destination in shadow mode writes no record of what its partner has, so that afterwards nothing is held back.
// It does record each mail as done, since another system has sent that.

export const SHADOWED = "shadowed";

export type Mailed = Partial<Pick<RoutedEnvelope, "receivedAt" | "force" | "shadow">>;

/** What arrived before the destination went live was the other system's to mail, whenever it is handled. */
export function isShadowMail(
  { config }: Pick<Context, "config">,
  destination: string,
  head: Mailed,
): boolean {
  if (head.shadow || config.current.destinations.some(({ id, shadow }) => id === destination && shadow))
    return true;
  const until = config.shadowPeriod(destination)?.until ?? "";
  return !head.force?.journeys && head.receivedAt !== undefined && head.receivedAt < until;
}

/** For a destination that takes any event, of which only a reminder is known to be a mail. */
export function staysInShadow(
  context: Pick<Context, "config">,
  { id, shadow }: { id: string; shadow?: boolean },
  head: Mailed & { event?: string },
): boolean {
  return shadow === true || (head.event === "checkout.abandoned" && isShadowMail(context, id, head));
}

/** The outcome in the place of a call. */
export function shadowed(previews: Preview[]): Outcome {
  const sent = previews.filter(({ text }) => text !== undefined);
  if (sent.length === 0) return skip(SHADOWED, previews[0]?.what);
  return { ...skip(SHADOWED), wouldSend: sent.map(({ what, text }) => `${what}:\n${text}`).join("\n") };
}

/** For a destination whose requests depend on what its partner holds: it records them as for a partner that holds nothing. */
export async function shadowedByPreview(
  { config }: Context,
  preview: (sample: Sample) => Promise<Preview[] | undefined>,
  { destination, head, entity }: Pick<Sample, "destination" | "head" | "entity">,
): Promise<Outcome> {
  const store = await config.requireStore(head.store);
  const sample = { config: config.current, store, destination, head, entity, json: JSON.stringify(entity) };
  return shadowed((await preview(sample)) ?? []);
}
