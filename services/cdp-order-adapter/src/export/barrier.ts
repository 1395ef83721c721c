import { INBOX_SOURCE, ROUTER_QUEUE, readySource } from "@cartwire/contracts";
import { type Context, waitUntilDrained } from "@cartwire/runtime";

/** Resolves when every order that arrived before `time` is staged; false if the way there stands still. */
export type Barrier = (time: number) => Promise<boolean>;

/** One wait serves every store whose window ended before it began. */
export function stagingBarrier({ broker, clock, settings, scope }: Context, destination: string): Barrier {
  let latest: { since: number; passed: Promise<boolean> } | undefined;

  async function drain(): Promise<boolean> {
    // Long enough for the messages of a process that has died to come back.
    const patienceMs = 2 * settings.CARTWIRE_ACK_WAIT_MS;
    let drained = true;
    for (const source of [INBOX_SOURCE, readySource(ROUTER_QUEUE), readySource(destination)]) {
      drained = (await waitUntilDrained(broker, source, patienceMs, scope.signal)) && drained;
    }
    return drained;
  }

  return async (time) => {
    const wait = latest && latest.since >= time ? latest : { since: clock.now(), passed: drain() };
    latest = wait;
    let passed = false;
    try {
      passed = await wait.passed;
      return passed;
    } finally {
      if (!passed && latest === wait) latest = undefined;
    }
  };
}
