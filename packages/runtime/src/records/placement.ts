import { randomUUID } from "node:crypto";
import type { RecordStore, Stored } from "@cartwire/catalog";
import { decodeJson, FORMAT, INBOX, type Settings, type StoreSpec, TRAIL } from "@cartwire/contracts";
import { z } from "zod";
import type { JetStream } from "../broker/jetstream.ts";
import { unlessMissing } from "../broker/provision.ts";

const KEY = "records";

/** The part of a broker that the records work with. */
export interface RecordsHost extends JetStream {
  settings: Settings;
  kv(spec: StoreSpec): Promise<RecordStore>;
}

/** Where the records are. It is kept in JetStream and outranks every process's setting, so that no two can disagree. */
export const Placement = z.object({
  /**
   * A migration goes through these in order. While `copying`, work goes on in KV. While `switching`, KV takes no
   * writes, and a failure leads back to `copying`. From `freeing` on there is no way back.
   */
  stage: z.enum(["kv", "copying", "switching", "freeing", "mongodb"]),
  /** The database bears this too, so that a wrong MONGODB_URL is not taken for a system without records. */
  system: z.string(),
  /** The database has been given `system`. */
  isClaimed: z.boolean().optional(),
  /** The run of `records migrate` that is in charge. */
  run: z.string().optional(),
  /** By bucket: the sequence up to which a migration has copied it. */
  copied: z.record(z.string(), z.number()).optional(),
  /** By bucket: the records that a migration has counted on both sides. */
  counts: z.record(z.string(), z.number()).optional(),
});
export type Placement = z.infer<typeof Placement>;

/** Only reads, and creates no bucket. */
export async function readPlacement({ manager }: JetStream): Promise<Stored<Placement> | undefined> {
  const stored = await unlessMissing(
    manager.streams.getMessage(`KV_${FORMAT.name}`, { last_by_subj: `$KV.${FORMAT.name}.${KEY}` }),
  );
  return stored ? { value: decodeJson(Placement, stored.data), revision: stored.seq } : undefined;
}

/** Undefined if it has changed since `revision`. */
export async function swapPlacement(
  host: RecordsHost,
  value: Placement,
  revision: number,
): Promise<Stored<Placement> | undefined> {
  const written = await (await host.kv(FORMAT)).swap(KEY, JSON.stringify(value), revision);
  return written === undefined ? undefined : { value, revision: written };
}

/** A fresh system takes the setting. One that has handled events without saying where its records are has them in KV. */
export async function settlePlacement(host: RecordsHost): Promise<Stored<Placement>> {
  const known = await readPlacement(host);
  if (known) return known;
  const stage = host.settings.CARTWIRE_RECORDS === "mongodb" && (await isFresh(host)) ? "mongodb" : "kv";
  return (await swapPlacement(host, { stage, system: randomUUID() }, 0)) ?? settlePlacement(host);
}

async function isFresh({ manager }: JetStream): Promise<boolean> {
  const streams = await Promise.all(
    [INBOX, TRAIL].map(({ name }) => unlessMissing(manager.streams.info(name))),
  );
  return streams.every((info) => !info?.state.last_seq);
}

export function isServedByKv({ stage }: Placement): boolean {
  return stage === "kv" || stage === "copying";
}

export function isMigrating({ stage }: Placement): boolean {
  return stage !== "kv" && stage !== "mongodb";
}
