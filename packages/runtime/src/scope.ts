import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";

/** Ends early, and quietly, when the signal aborts. */
export async function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  await setTimeout(Math.max(0, ms), undefined, { signal }).catch(() => {});
}

/** Stops waiting for `work` when the signal aborts. The work itself goes on. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Owns background work: closing it signals every task and waits for all of them. */
export class Scope {
  private readonly controller = new AbortController();
  private readonly tasks = new Set<Promise<void>>();
  readonly signal: AbortSignal = this.controller.signal;

  constructor(private readonly onError: (error: unknown) => void) {
    setMaxListeners(0, this.signal);
  }

  spawn(work: () => Promise<unknown>): void {
    const task: Promise<void> = work()
      .then(() => {}, this.onError)
      .finally(() => this.tasks.delete(task));
    this.tasks.add(task);
  }

  /** Runs `work` now, and again `ms` after each run has ended. A failure is reported and does not end it. */
  every(ms: number, work: () => unknown): void {
    this.spawn(async () => {
      while (!this.signal.aborted) {
        try {
          await work();
        } catch (error) {
          if (!this.signal.aborted) this.onError(error);
        }
        await sleep(ms, this.signal);
      }
    });
  }

  onClose(cleanUp: () => unknown): void {
    const run = (): void => this.spawn(async () => cleanUp());
    if (this.signal.aborted) run();
    else this.signal.addEventListener("abort", run, { once: true });
  }

  /** A scope that closes with this one, or earlier. */
  child(): Scope {
    const child = new Scope(this.onError);
    const close = (): void => this.spawn(() => child.close());
    if (this.signal.aborted) close();
    // It lets go of a child that closes earlier, of which a long life has any number.
    else this.signal.addEventListener("abort", close, { once: true, signal: child.signal });
    return child;
  }

  async close(): Promise<void> {
    this.controller.abort(new Error("shutting down"));
    while (this.tasks.size > 0) await Promise.all(this.tasks);
  }
}
