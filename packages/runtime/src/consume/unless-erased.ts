import type { Tracking } from "@cartwire/contracts";
import type { Context } from "../context.ts";
import { type About, ERASURE_LAG_MS, type Erasures } from "../erasures.ts";
import { mentionsIn } from "../index-terms.ts";
import type { Notes } from "./notes.ts";
import { type Outcome, skip } from "./outcome.ts";

export interface Subject {
  tracking: Tracking;
  about?: About;
  /** When this copy was stored, by the real clock. It stands in for a `receivedAt` that the message lacks. */
  storedAt: number;
}

/** What a partner still holds of a person who was erased, at whatever time, must not come back in its replies. */
async function repliesMayEcho(
  erasures: Erasures,
  tracking: Tracking,
  about: About | undefined,
  { exchanges = [] }: Notes,
): Promise<boolean> {
  if (exchanges.length === 0 || (await erasures.isEmpty())) return false;
  const mentioned = exchanges.flatMap((tell) =>
    mentionsIn(Buffer.from(tell().reply?.replace(/^.*?\n\n/s, "") ?? "")),
  );
  return erasures.overtakes(tracking, 0, { ...about, emails: [...(about?.emails ?? []), ...mentioned] });
}

/**
 * An erasure deletes stored messages, and cannot reach the copy in a handler's hand. So each attempt is judged
 * before it starts, while it runs, and before it is parked or made a dead letter.
 */
export async function unlessErased(
  { erasures, clock }: Context,
  { tracking, about, storedAt }: Subject,
  stop: AbortController,
  notes: Notes,
  attempt: () => Promise<Outcome>,
): Promise<Outcome> {
  const receivedAt = tracking.receivedAt
    ? Date.parse(tracking.receivedAt)
    : storedAt + clock.now() - Date.now();
  const isErased = (): Promise<boolean> => erasures.overtakes(tracking, receivedAt, about);
  if (await isErased()) return skip("erased");

  async function stopIfErased(): Promise<void> {
    // If NATS does not answer now, the look after the attempt still stands between it and any write.
    if (await isErased().catch(() => false)) stop.abort(new Error("its person has been erased"));
  }
  const watch = setInterval(stopIfErased, ERASURE_LAG_MS / 4).unref();
  const outcome = await attempt().finally(() => clearInterval(watch));
  if (await repliesMayEcho(erasures, tracking, about, notes).catch(() => true)) notes.exchanges = undefined;
  const staysOn = outcome.kind === "retry" || outcome.kind === "fail" || outcome.reply || outcome.wouldSend;
  return staysOn && (await isErased()) ? skip("erased") : outcome;
}
