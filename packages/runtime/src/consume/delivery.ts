import type { Logger } from "../telemetry/log.ts";

export interface Delivery {
  /** The same whenever this stored message comes back: the id for whatever the handler publishes. */
  id: string;
  data: Uint8Array;
  /** Its place in the inbox, if it comes straight from there. */
  inboxSeq?: number;
  /** Times that it has been handled and parked before. */
  tries: number;
  /** Attempts spent so far. */
  attempts: number;
  /** Aborts when the handler has run for too long, or its person has been erased. */
  signal: AbortSignal;
  log: Logger;
  /**
   * For a partner that only some of the queue's messages need. It gets a breaker of its own, so that while it
   * is down those messages wait and the others keep their pace.
   */
  via<T>(partner: string, call: () => Promise<T>): Promise<T>;
}
