import { INBOX, TRAIL } from "@cartwire/contracts";
import type { JetStreamManager } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { describeStore } from "./reservation.ts";

/** The router judges a late webhook like any other, and the trail holds nothing that could have been erased meanwhile. */
const HARMLESS_WHEN_LATE = [INBOX.name, TRAIL.name];

export function describeSilence(stream: string): string {
  return `NATS answers, but confirms no write to ${describeStore(stream)}. If its disk is full, free some space and restart that server.`;
}

/**
 * After a write to its disk has failed, a stream still reads, and answers no write that it would have to store.
 * Nothing else tells a client. An unready gateway gets no webhooks, so only a repeat shows when the stream is back.
 */
export class Silences {
  private readonly watched = new Set<string>();
  private readonly silent = new Set<string>();

  constructor(private readonly manager: JetStreamManager) {}

  get problem(): string | undefined {
    const [stream] = this.silent;
    return stream && describeSilence(stream);
  }

  /** Repeats an unanswered write for as long as its stream is silent. */
  watch(stream: string, write: () => Promise<unknown>): void {
    if (!HARMLESS_WHEN_LATE.includes(stream) || this.watched.has(stream)) return;
    this.watched.add(stream);
    void (async (): Promise<void> => {
      while (await this.isSilent(stream, write)) this.silent.add(stream);
      this.silent.delete(stream);
      this.watched.delete(stream);
    })();
  }

  private async isSilent(stream: string, write: () => Promise<unknown>): Promise<boolean> {
    const error = await write().catch((error: unknown) => error);
    return (
      error instanceof errors.TimeoutError && this.manager.streams.info(stream).then(Boolean, () => false)
    );
  }
}
