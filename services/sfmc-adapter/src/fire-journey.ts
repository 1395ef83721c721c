import type { ProfileDirectory } from "@cartwire/cdp";
import { decodeFrame, encodeFrame, RoutedEnvelope, Tracking } from "@cartwire/contracts";
import type { Journey, Sfmc } from "@cartwire/contracts/journeys";
import type { Mapper } from "@cartwire/mapping";
import {
  type Context,
  type Delivery,
  describeError,
  done,
  Interruption,
  inTurn,
  isShadowMail,
  type Outcome,
  type Preview,
  shadowed,
  shown,
  skip,
  wait,
} from "@cartwire/runtime";
import { z } from "zod";
import type { SfmcClient } from "./client.ts";
import { firedAt, noteFired, requireRoomForRecord } from "./fired.ts";
import { viaJourney } from "./via-journey.ts";

/** An outside publisher's journey has no envelope. */
export const Head = Tracking.extend(
  RoutedEnvelope.pick({
    force: true,
    shadow: true,
    storeName: true,
    payload: true,
    topic: true,
    provider: true,
    origin: true,
  }).partial().shape,
).extend({
  /** The key of a journey that has fired, and whose record is all that is left to write. */
  unrecorded: z.string().optional(),
});
export type Head = z.infer<typeof Head>;

export interface Adapter {
  mapper: Mapper;
  context: Context;
  destination: Sfmc;
  client: SfmcClient;
  directory: ProfileDirectory;
}

interface Steps {
  judge(): Promise<Outcome | undefined>;
  /** What is sent in its place. A retry starts from the journey as it was queued. */
  map?(journey: Journey): Promise<Journey>;
}

function requestsOf({ rowset, contactKey, eventDefinitionKey, data }: Journey): Preview[] {
  return [
    ...(rowset ? [shown(`these rows in ${rowset.dataExtensionKey}`, rowset.rows)] : []),
    shown("this event", { ContactKey: contactKey, EventDefinitionKey: eventDefinitionKey, Data: data }),
  ];
}

/** Rows first, then the event, once per key, and only if the mail is still right at that moment. */
export function fireJourney(
  adapter: Adapter,
  head: Head,
  journey: Journey,
  { judge, map }: Steps,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, client } = adapter;
  return inTurn(context, `journey.${journey.onceKey}`, delivery, async (signal) => {
    const earlier = await firedAt(context, journey.onceKey);
    if (earlier) return skip("already-fired", `at ${earlier}`);

    const refusal = await judge();
    if (refusal) return refusal;
    await requireRoomForRecord(context);
    const mapped = (await map?.(journey)) ?? journey;
    if (isShadowMail(context, adapter.destination.id, head)) {
      await noteFired(context, journey.onceKey);
      return shadowed(requestsOf(mapped));
    }
    return viaJourney(delivery, mapped.eventDefinitionKey, async () => {
      const withoutRows = await writeRows(adapter, head, journey, mapped, signal);
      // Rows can take a while.
      const lateRefusal = journey.rowset && (await judge());
      if (lateRefusal) return lateRefusal;
      const result = await client.fire(mapped, signal);
      await noteFired(context, journey.onceKey).catch((error: unknown) => {
        const data = encodeFrame(
          { ...head, unrecorded: journey.onceKey },
          decodeFrame(Head, delivery.data).body,
        );
        throw new Interruption({ ...wait("fired-unrecorded", describeError(error)), data });
      });
      if (withoutRows) return { ...done("fired-without-rows", withoutRows.detail), reply: withoutRows.reply };
      return done(result === "known" ? "already-in-marketing-cloud" : "fired", journey.eventDefinitionKey);
    });
  });
}

/**
 * Gives the cause if the journey is to fire without its rows: they were refused, or this was their last try.
 * They are tried whenever the event is, so an outage of all of Marketing Cloud does not cost them.
 */
async function writeRows(
  adapter: Adapter,
  head: Head,
  journey: Journey,
  mapped: Journey,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  const { rowset } = journey;
  try {
    if (mapped.rowset) await adapter.client.writeRows(mapped.rowset, signal);
    return undefined;
  } catch (error) {
    if (!rowset || !(error instanceof Interruption)) throw error;
    const { outcome } = error;
    if (outcome.kind === "retry" && (outcome.general || outcome.blame === "nobody")) throw error;
    // A missing scope would cost every order its rows, and a mail cannot be sent again with them.
    if (outcome.reason === "http-403") throw error;
    const failures = rowset.failures + 1;
    if (outcome.kind !== "retry" || failures >= adapter.destination.rowAttempts) return outcome;
    const data = encodeFrame(head, JSON.stringify({ ...journey, rowset: { ...rowset, failures } }));
    throw new Interruption({
      ...wait("rows-not-written", outcome.detail, outcome.afterMs),
      reply: outcome.reply,
      data,
    });
  }
}
