import {
  CHANNELS,
  type Customer,
  consentVersion,
  contractById,
  encodeFrame,
  entityVersion,
  familyOf,
  needsPayload,
  ROUTER_QUEUE,
  type Route,
  type RoutedEnvelope,
  withContent,
} from "@cartwire/contracts";
import { packPayload } from "@cartwire/mapping";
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
import type { Decoded, Learned } from "./learn.ts";
import { dedupe } from "./rules/dedupe.ts";
import type { Verdict } from "./withdrawals.ts";

type Fate = "routed" | "filtered" | "deduplicated" | "rule-failed" | { holdMs: number } | { error: unknown };

/** A raw event has no known time. */
function versionOf({ head, event, entity }: Decoded): string {
  if (event === "raw.received") return `${head.receivedAt} ${head.eventId}`;
  return event === "customer.consent_updated"
    ? consentVersion(entity, head)
    : entityVersion(entity as Customer, { ...head, event });
}

/** What its sender needs to know, and a transformed body may not show. */
function forJson(learned: Learned, route: Route | undefined): Partial<RoutedEnvelope> {
  const { event, current, cart, body } = learned;
  const original = (route?.payload === "original" && event !== "raw.received") || undefined;
  const version = original ? withContent(versionOf(learned), body) : versionOf(learned);
  const head = { version, cart, original };
  if (route?.transform === undefined) return head;
  const optIns =
    familyOf(event) === "customer"
      ? CHANNELS.filter(
          (channel) =>
            (current as Customer)[`${channel}_marketing_consent`]?.state?.toLowerCase() === "subscribed",
        )
      : [];
  return { ...head, transformed: true, optIns: optIns.length > 0 ? optIns : undefined };
}

async function carryOut(context: Context, decoded: Learned, decision: Verdict, id: string): Promise<Fate> {
  const { destination } = decision;
  const {
    head: { only: _, ...envelope },
    event,
    entity,
  } = decoded;
  const head: RoutedEnvelope = {
    ...envelope,
    ...traceParent(),
    event,
    // A raw event's id is a field of a payload that we know nothing about.
    entityId: event === "raw.received" ? "" : entity.id,
    destination,
    storeName: context.config.names.newNameOf("store", envelope.store),
    withdrawal: decoded.withdrawal || undefined,
  };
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

  const { route, json } = decision.verdict === "send" ? decision : { route: undefined, json: "" };
  // An overtaken version is dropped, and its withdrawal must not go with it.
  const turn =
    route?.dedupe && !head.force && !head.withdrawal
      ? await dedupe(context, route.dedupe, head, entity, versionOf(decoded))
      : "pass";
  if (turn !== "pass") return turn === "drop" ? "deduplicated" : turn;

  const config = context.config.current;
  const target = config.destinations.find(({ id }) => id === destination);
  const { takesJson, stages } = contractById(config, destination);
  if (!route) head.withdrawalOnly = true;
  else if (target && needsPayload(config, target)) head.payload = packPayload(decoded.body);
  if (takesJson) Object.assign(head, forJson(decoded, route));
  // A mapping works from the event as it was said, and looks up what is newer when it sends.
  const body =
    takesJson || (route && route.payload !== "original" && decoded.current === entity)
      ? json
      : JSON.stringify(entity);
  await enqueue(context.broker, stages?.[familyOf(event)] ?? destination, encodeFrame(head, body), id);
  return "routed";
}

/** A full queue or a faulty rule is one destination's trouble: the others get their copy, and the router keeps its pace. */
export async function dispatch(
  context: Context,
  decoded: Learned,
  decisions: Verdict[],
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
