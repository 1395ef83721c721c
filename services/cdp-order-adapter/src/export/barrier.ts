import { decodeFrame, Envelope, INBOX_SOURCE, OVERFLOW_SOURCE, ROUTER_QUEUE } from "@cartwire/contracts";
import { type Context, waitUntilDrained, waitUntilHandled } from "@cartwire/runtime";

/** Resolves when every order that arrived before `time` is staged; false if the way there stands still. */
export type Barrier = (time: number) => Promise<boolean>;

/** What the router has parked for another destination holds up no file. */
function isOnItsWay(data: Uint8Array, destination: string, before: number): boolean {
  const { event = "order.", only = [destination], receivedAt } = decodeFrame(Envelope, data).head;
  return event.startsWith("order.") && only.includes(destination) && Date.parse(receivedAt) <= before;
}

/** One wait serves every store whose window ended before it began. */
export function stagingBarrier({ broker, clock, settings, scope }: Context, destination: string): Barrier {
  let latest: { since: number; passed: Promise<boolean> } | undefined;

  async function drain(since: number): Promise<boolean> {
    // Long enough for the messages of a process that has died to come back.
    const patience = { patienceMs: 2 * settings.CARTWIRE_ACK_WAIT_MS, signal: scope.signal };
    const matter = (data: Uint8Array): boolean => isOnItsWay(data, destination, since);
    const passed: boolean[] = [];
    for (const source of [OVERFLOW_SOURCE, INBOX_SOURCE])
      passed.push(await waitUntilDrained(broker, source, patience));
    for (const queue of [ROUTER_QUEUE, destination])
      passed.push(await waitUntilHandled(broker, queue, matter, patience));
    return passed.every(Boolean);
  }

  return async (time) => {
    const now = clock.now();
    const wait = latest && latest.since >= time ? latest : { since: now, passed: drain(now) };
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
