import { MEBIBYTE } from "@cartwire/contracts";
import { JetStreamApiError } from "@nats-io/jetstream";
import { describeStore, SERVER_REMEDY } from "./reservation.ts";

/** A store did not answer or confirm: it is full, or out of reach. A write may still have happened. */
export class StorageError extends Error {}

const says = (error: unknown, words: RegExp): boolean =>
  error instanceof JetStreamApiError && words.test(error.message);

export const isStreamFull = (error: unknown): boolean => says(error, /maximum bytes exceeded/);

/** The server's `max_file_store`, or its account's, is all reserved. */
export const isServerFull = (error: unknown): boolean =>
  says(error, /insufficient storage|resource limits exceeded/);

export function cannotReserve(stream: string, bytes: number): StorageError {
  return new StorageError(
    `NATS has no room to reserve ${Math.ceil(bytes / MEBIBYTE)} MiB for ${describeStore(stream)}. ` +
      `${SERVER_REMEDY}. An empty system needs 5 GiB, or less with a CARTWIRE_INBOX_MB below 2048.`,
  );
}
