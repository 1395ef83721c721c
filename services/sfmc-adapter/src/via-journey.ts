import { type Delivery, Interruption } from "@cartwire/runtime";
import { UNKNOWN_EVENT } from "./client.ts";

/** Wraps trouble that a journey's breaker must not hear of. */
class Elsewhere extends Error {}

/** An unknown event key holds back only its own journey. Any other trouble is the whole destination's. */
export async function viaJourney<T>(delivery: Delivery, key: string, send: () => Promise<T>): Promise<T> {
  try {
    return await delivery.via(`the journey ${key}`, () =>
      send().catch((cause: unknown) => {
        const isItsOwn = cause instanceof Interruption && cause.outcome.reason === UNKNOWN_EVENT;
        throw isItsOwn ? cause : new Elsewhere(undefined, { cause });
      }),
    );
  } catch (error) {
    throw error instanceof Elsewhere ? error.cause : error;
  }
}
