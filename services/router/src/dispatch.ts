import {
  type Config,
  type Customer,
  type Envelope,
  type EventName,
  encodeFrame,
  entityVersion,
  type Frame,
  familyOf,
  isWebhook,
  ROUTER_QUEUE,
  type RoutedEnvelope,
  VALIDATOR_QUEUE,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  describeError,
  done,
  enqueue,
  note,
  type Outcome,
  retry,
  StorageError,
  skip,
  traceParent,
  wait,
  writeDeadLetter,
} from "@cartwire/runtime";
import { dedupe } from "./rules/dedupe.ts";
import type { Decision } from "./rules/plan.ts";

export interface Decoded extends Frame<Envelope> {
  event: EventName;
  entity: { id: string };
}

type Fate = "routed" | "filtered" | "deduplicated" | "rule-failed" | { holdMs: number } | { error: unknown };

function typeOf({ destinations }: Config, destination: string): string | undefined {
  return destinations.find(({ id }) => id === destination)?.type;
}

/** A consent event has no `updated_at`, and a raw one has no known time at all. */
function versionOf({ head, event, entity }: Decoded): string {
  if (event === "raw.received") return `${head.receivedAt} ${head.eventId}`;
  const { email_marketing_consent: email, sms_marketing_consent: sms } = entity as Customer;
  const dated =
    event === "customer.consent_updated"
      ? { ...entity, updated_at: (email ?? sms)?.consent_updated_at }
      : entity;
  return entityVersion(dated as Customer, { ...head, event });
}

async function carryOut(context: Context, decoded: Decoded, decision: Decision, id: string): Promise<Fate> {
  const { destination } = decision;
  const {
    head: { only: _, ...envelope },
    event,
    entity,
  } = decoded;
  const head: RoutedEnvelope = { ...envelope, ...traceParent(), event, entityId: entity.id, destination };
  if (decision.verdict === "filtered") return decision.verdict;
  if (decision.verdict === "rule-failed") {
    const failure = {
      ...head,
      queue: ROUTER_QUEUE,
      reason: decision.verdict,
      detail: decision.detail,
      attempts: 1,
    };
    await writeDeadLetter(
      context,
      failure,
      encodeFrame({ ...envelope, only: [destination] }, decoded.body),
      id,
      { for: destination },
    );
    return decision.verdict;
  }

  const { route, json } = decision;
  const turn =
    route.dedupe && !head.force
      ? await dedupe(context, route.dedupe, head, entity, versionOf(decoded))
      : "pass";
  if (turn !== "pass") return turn === "drop" ? "deduplicated" : turn;

  const type = typeOf(context.config.current, destination);
  if (isWebhook(type))
    Object.assign(head, { version: versionOf(decoded), transformed: route.transform ? true : undefined });
  // A profile reaches the CDP or the CDS only through the agreements-validator.
  const isValidated = familyOf(event) === "customer" && (type === "cdp-profile" || type === "cds");
  await enqueue(context.broker, isValidated ? VALIDATOR_QUEUE : destination, encodeFrame(head, json), id);
  return "routed";
}

/** A full queue or a faulty rule is one destination's trouble: the others get their copy, and the router keeps its pace. */
export async function dispatch(
  context: Context,
  decoded: Decoded,
  decisions: Decision[],
  delivery: Delivery,
): Promise<Outcome> {
  const fates = await Promise.all(
    decisions.map(async (decision) => {
      const fate = await carryOut(context, decoded, decision, `${delivery.id}:${decision.destination}`).catch(
        (error: unknown): Fate => ({ error }),
      );
      return { destination: decision.destination, fate };
    }),
  );
  const later = fates.flatMap(({ destination, fate }) =>
    typeof fate === "string" ? [] : { destination, ...fate },
  );
  const routed = fates.filter(({ fate }) => fate === "routed").map(({ destination }) => destination);
  const failure = later.find((one) => "error" in one);
  note({ next: [...routed, ...later.filter((one) => "error" in one).map(({ destination }) => destination)] });
  const detail = fates
    .map(({ destination, fate }) =>
      fate === "routed" ? destination : `${destination} (${typeof fate === "string" ? fate : "held"})`,
    )
    .join(", ");
  if (later.length === 0)
    return routed.length > 0 ? done("routed", detail) : skip(String(fates[0]?.fate), detail);

  const data = encodeFrame(
    { ...decoded.head, only: later.map(({ destination }) => destination) },
    decoded.body,
  );
  if (failure)
    return {
      ...(failure.error instanceof StorageError ? wait : retry)("not-queued", describeError(failure.error)),
      data,
    };
  return {
    ...wait("dedupe-window", detail, Math.min(...later.map((one) => ("holdMs" in one ? one.holdMs : 0)))),
    data,
  };
}
