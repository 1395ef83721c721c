import { Customer, familyOf, findDestination, Order, OUTSIDE_EVENT, type Routed } from "@cartwire/contracts";
import { type Context, isShadowMail, type Outcome, SHADOWED, skip } from "@cartwire/runtime";
import { judgeMail } from "@cartwire/shoppers";
import { fromCustomer, fromOrder } from "./incoming.ts";
import { onceFor } from "./once.ts";
import { subjectOf } from "./subject.ts";

/** What `trigger` would find, as far as that takes no write and no call. */
export async function foresee(
  context: Context,
  { head, entity }: Routed<unknown>,
): Promise<Outcome | undefined> {
  const { config } = context;
  const destination = findDestination(config.current, "ims", head.destination);
  if (!destination || head.event === OUTSIDE_EVENT) return undefined;
  if (head.origin === "backfill") return skip("backfill");
  const store = await config.requireStore(head.store);
  const kind = familyOf(head.event) === "order" ? "order" : "customer";
  const message = (
    kind === "order" ? fromOrder(Order.parse(entity)) : fromCustomer({ head, entity: Customer.parse(entity) })
  )(store);
  const rule = config.current.instantMessages.find(
    ({ accountSource }) => accountSource === message.accountSource,
  );
  if (!rule) return skip("no-configuration");
  const subject = subjectOf(message, rule, head);
  if ("kind" in subject) return subject;
  if (subject.refusal) return subject.refusal;

  const { record } = await onceFor(context, head.force, store, [
    message.accountSource,
    rule.entityType,
    subject.id,
  ]);
  if (record === true || record?.handedOn) return skip("already-triggered");
  const { maxAgeDays } = destination;
  const at = subject.at ?? head.receivedAt;
  const refusal = await judgeMail(context, {
    kind,
    store: store.id,
    id: head.entityId,
    at,
    maxAgeDays,
    version: subject.version,
  });
  if (refusal || !message.transientData?.email?.trim()) return refusal ?? skip("no-email");
  return [destination.id, destination.sfmc].some((id) => isShadowMail(context, id, head))
    ? skip(SHADOWED)
    : undefined;
}
