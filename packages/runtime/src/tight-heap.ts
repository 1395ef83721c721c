import { setFlagsFromString } from "node:v8";

let running = 0;

/** For work that holds much: V8 would let garbage grow to three times that before it collects. */
export async function withTightHeap<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) setFlagsFromString("--heap-growing-percent=20");
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString("--heap-growing-percent=0");
  }
}
