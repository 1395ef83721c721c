import { setFlagsFromString } from "node:v8";

let running = 0;

/** For work that holds much: V8 would let garbage grow to three times that, and now collects at `slackPercent` more. */
export async function withTightHeap<T>(work: () => Promise<T>, slackPercent = 20): Promise<T> {
  if (running++ === 0) setFlagsFromString(`--heap-growing-percent=${slackPercent}`);
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString("--heap-growing-percent=0");
  }
}
