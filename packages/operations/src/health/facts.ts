import type { Outline } from "@cartwire/catalog";
import { type Names, WORK_HEALTH, type WorkHealth } from "@cartwire/contracts";
import { VERIFICATIONS, type Verification } from "@cartwire/contracts/shops";
import { StorageError } from "@cartwire/runtime";
import { type Group, groupDeadLetters } from "../dead-letters.ts";
import { findOrphans, type Work } from "../orphans.ts";
import type { Session } from "../session.ts";
import { type Fill, readFills } from "../storage/fill.ts";
import { type FileStatus, readOrderFiles } from "./files.ts";
import { type QueueFacts, readQueues } from "./queues.ts";
import { readStores, type StoreFacts } from "./stores.ts";
import { wholeBucket } from "./whole-bucket.ts";

export type Observer = Pick<Session, "broker" | "clock" | "outline" | "names">;

/** All that health is judged by, as read at one time. */
export interface Facts {
  now: number;
  outline: Outline;
  names: Names;
  queues: QueueFacts[];
  files: FileStatus[];
  stores: StoreFacts[];
  deadLetters: Group[];
  work: Map<string, WorkHealth>;
  verifications: Verification[];
  storage: Fill[];
  orphans: Work[];
}

export async function readFacts(observer: Observer): Promise<Facts> {
  const { broker } = observer;
  const [now, outline, names] = [observer.clock.now(), await observer.outline(), await observer.names()];
  // A server that is too full to make a bucket is just when the rest is needed.
  const orNone = <T>(reading: Promise<Map<string, T>>): Promise<Map<string, T>> =>
    reading.catch((error: unknown) => (error instanceof StorageError ? new Map() : Promise.reject(error)));
  const [queues, files, stores, { groups }, work, verifications, storage, orphans] = await Promise.all([
    readQueues(broker, outline),
    readOrderFiles(broker, outline, now),
    readStores(broker, outline, now),
    groupDeadLetters(broker),
    orNone(wholeBucket(broker, WORK_HEALTH)),
    orNone(wholeBucket(broker, VERIFICATIONS)),
    readFills(broker),
    findOrphans({ broker, outline: async () => outline }),
  ]);
  return {
    now,
    outline,
    names,
    queues,
    files,
    stores,
    deadLetters: groups,
    work,
    verifications: [...verifications.values()],
    storage,
    orphans,
  };
}

/** The exports or the batches of one destination. */
export function workAt({ work }: Facts, destination: string): WorkHealth[] {
  return [...work].flatMap(([key, health]) =>
    key === `batch.${destination}` || key.startsWith(`export.${destination}.`) ? health : [],
  );
}
