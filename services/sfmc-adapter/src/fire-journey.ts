import type { ProfileDirectory } from "@cartwire/cdp";
import {
  type BucketSpec,
  encodeFrame,
  isoTime,
  type Journey,
  ledgerLimits,
  type Sfmc,
  type Tracking,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  Interruption,
  inTurn,
  type Outcome,
  skip,
  wait,
} from "@cartwire/runtime";
import { z } from "zod";
import type { SfmcClient } from "./client.ts";

const FIRED: BucketSpec<string> = {
  name: "fired_journeys",
  description: "When each sign-up, order and checkout had its journey fired.",
  value: z.string(),
  limits: ledgerLimits,
};

export interface Adapter {
  context: Context;
  destination: Sfmc;
  client: SfmcClient;
  directory: ProfileDirectory;
}

/** Rows first, then the event, once per key. */
export function fireJourney(
  adapter: Adapter,
  head: Tracking,
  journey: Journey,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, client } = adapter;
  return inTurn(context, `journey.${journey.onceKey}`, delivery, async (signal) => {
    const fired = await context.broker.bucket(FIRED);
    const earlier = await fired.get(journey.onceKey);
    if (earlier) return skip("already-fired", `at ${earlier.value}`);

    const withoutRows = await writeRows(adapter, head, journey, signal);
    const result = await client.fire(journey, signal);
    await fired.put(journey.onceKey, isoTime(context.clock.now()));
    if (withoutRows) return done("fired-without-rows", withoutRows);
    return done(result === "known" ? "already-in-marketing-cloud" : "fired", journey.eventDefinitionKey);
  });
}

/**
 * Gives the cause if the journey is to fire without its rows: they were refused, or this was their last try.
 * They are tried whenever the event is, so an outage of all of Marketing Cloud does not cost them.
 */
async function writeRows(
  adapter: Adapter,
  head: Tracking,
  journey: Journey,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { rowset } = journey;
  try {
    if (rowset) await adapter.client.writeRows(rowset, signal);
    return undefined;
  } catch (error) {
    if (!rowset || !(error instanceof Interruption)) throw error;
    const { outcome } = error;
    if (outcome.kind === "retry" && (outcome.general || outcome.blame === "nobody")) throw error;
    const failures = rowset.failures + 1;
    if (outcome.kind !== "retry" || failures >= adapter.destination.rowAttempts) return error.message;
    const data = encodeFrame(head, JSON.stringify({ ...journey, rowset: { ...rowset, failures } }));
    throw new Interruption({ ...wait("rows-not-written", outcome.detail, outcome.afterMs), data });
  }
}
