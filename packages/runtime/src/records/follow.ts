import { randomUUID } from "node:crypto";
import { FORMAT, SECOND, type Settings } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";
import type { Context } from "../context.ts";
import { describeError } from "../describe-error.ts";
import { isMigrating, type Placement, settlePlacement } from "./placement.ts";

export const FOLLOW_MS = SECOND;

/** In the bucket `format`, under `{run}.{process}`: why a service could not follow a migration. */
export const OBJECTIONS = "records_objections";
export const STILL_TRYING = "it has not reached MongoDB";

export interface Mismatch {
  detail: string;
  remedy: string;
}

/** What an operator should hear about a process whose settings do not fit where the records are. */
export function mismatchOf(placement: Placement | undefined, settings: Settings): Mismatch | undefined {
  const stage = placement?.stage ?? "kv";
  if (stage === "kv" && settings.CARTWIRE_RECORDS === "mongodb")
    return {
      detail: "CARTWIRE_RECORDS is mongodb, but the records are still in JetStream KV, and are used there",
      remedy: "Run `cartwire records migrate`.",
    };
  if (stage !== "mongodb" || settings.CARTWIRE_RECORDS === "mongodb") return undefined;
  return settings.MONGODB_URL
    ? {
        detail: "CARTWIRE_RECORDS is kv, but the records are in MongoDB, and are used there",
        remedy: "Set CARTWIRE_RECORDS=mongodb.",
      }
    : {
        detail: "the records are in MongoDB, but MONGODB_URL is not set, so work that needs them waits",
        remedy: "Set MONGODB_URL and CARTWIRE_RECORDS=mongodb.",
      };
}

/** For a service, before the first webhook, after which the system would no longer count as fresh. */
export async function settleRecords(broker: Broker): Promise<void> {
  broker.records.setsLimits = true;
  if (broker.settings.CARTWIRE_RECORDS === "mongodb") await settlePlacement(broker);
}

/** Warns of a mismatch, and holds a migration back for as long as this process cannot reach its database. */
export function followRecords(broker: Broker, { scope, log }: Pick<Context, "scope" | "log">): void {
  const id = randomUUID();
  let known: Placement | undefined;
  let warned: string | undefined;
  let answered: string | undefined;

  async function answer(run: string): Promise<void> {
    const [format, key] = [await broker.kv(FORMAT), `${OBJECTIONS}.${run}.${id}`];
    await format.put(key, JSON.stringify(STILL_TRYING));
    await broker.records.database().then(
      () => format.delete(key),
      (error: unknown) => format.put(key, JSON.stringify(describeError(error))),
    );
  }

  async function look(): Promise<void> {
    known = await broker.records.look();
    const mismatch = mismatchOf(known, broker.settings);
    if (mismatch && mismatch.detail !== warned) log.warn(`${mismatch.detail}. ${mismatch.remedy}`);
    warned = mismatch?.detail;
    if (!known?.run || !isMigrating(known) || known.run === answered) return;
    answered = known.run;
    await answer(known.run);
  }

  // NATS's absence is reported elsewhere, and a gateway, which needs no records, may not write an objection.
  scope.every(FOLLOW_MS, () => known?.stage !== "mongodb" && look().catch(() => {}));
}
