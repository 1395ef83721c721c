import type { Running } from "@cartwire/runtime";

/** Resolves at SIGTERM or SIGINT. Later ones are ignored: npm passes on a Ctrl-C that this process has had already. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve());
  });
}

/** Runs until it is told to stop or can no longer work, then shuts down gracefully. */
export async function runUntilStopped(start: () => Promise<Running>): Promise<void> {
  const signalled = stopSignal();
  const running = await start();
  const { log, publicPort, adminPort } = running;
  log.info({ publicPort, adminPort }, "listening");

  async function live(): Promise<never> {
    await running.ready;
    log.info({ publicPort, adminPort }, "ready");
    throw await running.broken;
  }
  try {
    await Promise.race([signalled, live()]);
  } finally {
    await running.stop();
    log.info("stopped");
  }
}
