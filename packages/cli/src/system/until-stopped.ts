import type { Running } from "@cartwire/runtime";

/** Resolves at SIGTERM or SIGINT. Later ones are ignored: npm passes on a Ctrl-C that this process has had already. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve());
  });
}

/** Runs until it is told to stop or can no longer work, then shuts down gracefully. */
export async function runUntilStopped(start: (stopped: AbortSignal) => Promise<Running>): Promise<void> {
  const stopped = new AbortController();
  const signalled = stopSignal().then(() => stopped.abort());
  const running = await start(stopped.signal).catch((error: unknown) => {
    if (error !== stopped.signal.reason) throw error;
    return undefined;
  });
  if (!running) return;
  const { log, publicPort, adminPort, ready, broken } = running;
  log.info({ publicPort, adminPort }, "listening");

  async function live(): Promise<never> {
    await ready;
    log.info({ publicPort, adminPort }, "ready");
    throw await broken;
  }
  try {
    await Promise.race([signalled, live()]);
  } finally {
    await running.stop();
    log.info("stopped");
  }
}
