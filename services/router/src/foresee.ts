import { decodeFrame, destinationsFor, Envelope, INBOX, isKeptBack, nameOf } from "@cartwire/contracts";
import { type Evaluator, jsonOf, plan } from "@cartwire/mapping";
import { decodeEvent } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";

/** What today's routes would do with an inbox event if it were replayed. A filter sees the consent that the event states. */
export async function foreseeRoutes(
  { broker, config }: Context,
  evaluator: Evaluator,
  { seq, only }: { seq: number; only?: string[] },
): Promise<Record<string, string>> {
  const stored = await broker.manager.streams.getMessage(INBOX.name, { seq });
  if (!stored) return {};
  const { head, body } = decodeFrame(Envelope, stored.data);
  if (head.to) return { [head.to]: "send" };
  const store = config.store(head.store);
  const decoded = decodeEvent(head, body, store?.inbound);
  const everywhere = (reason: string): Record<string, string> =>
    Object.fromEntries(
      (head.event ? destinationsFor(config.current.routes, head.store, head.event) : []).map((id) => [
        id,
        reason,
      ]),
    );
  if (!store) return everywhere("unknown-store");
  if (!decoded.ok) return everywhere(decoded.reason);
  const { event, entity } = decoded;
  if (isKeptBack(store, event, entity)) return everywhere("test-order");
  const decisions = await plan(config.current, evaluator, {
    ...head,
    event,
    only,
    origin: head.origin === "backfill" ? "backfill" : "replay",
    storeName: nameOf(store),
    json: jsonOf(event, entity, body),
    original: () => body.toString(),
  });
  return Object.fromEntries(decisions.map(({ destination, verdict }) => [destination, verdict]));
}
