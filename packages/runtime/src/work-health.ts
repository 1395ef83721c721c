import { isoTime, WORK_HEALTH } from "@cartwire/contracts";
import type { Context } from "./context.ts";
import { scrub } from "./describe-error.ts";

const RECENT = 20;

export interface Attempt {
  /** By the real clock. */
  startedAt: number;
  error?: string;
  /** Until the next attempt, after a failure. */
  waitMs?: number;
}

/** Notes how an export, a batch or a poll has gone. It only informs, and so never throws. */
export async function reportWork(
  { broker, clock, log }: Context,
  key: string,
  { startedAt, error, waitMs }: Attempt,
): Promise<void> {
  const [at, ms] = [isoTime(clock.now()), Date.now() - startedAt];
  try {
    await (await broker.bucket(WORK_HEALTH)).update(key, (before = { recent: [] }) => {
      const recent = [...before.recent, { at, ms, worked: !error }].slice(-RECENT);
      if (!error) return { recent, lastError: before.lastError, lastSuccessAt: at };
      return {
        ...before,
        recent,
        lastError: { at, detail: scrub(error) },
        failingSince: before.failingSince ?? at,
        nextAttemptAt: waitMs === undefined ? before.nextAttemptAt : isoTime(clock.now() + waitMs),
      };
    });
  } catch (cause) {
    log.warn({ key, error: cause }, "the result of an attempt was not recorded");
  }
}
