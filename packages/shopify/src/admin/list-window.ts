import { SECOND } from "@cartwire/contracts";
import type { TimeWindow } from "./api.ts";

/** Shopify stops paging at 25,000 objects. */
const MAX_OBJECTS = 24_000;

/** Everything in a window. One that is too full is read again in halves, so an item can come twice. */
export async function* listWindow<T>(
  window: TimeWindow,
  list: (window: TimeWindow) => AsyncIterable<T>,
  maxObjects = MAX_OBJECTS,
): AsyncGenerator<T> {
  const { from, to } = window;
  let count = 0;
  for await (const item of list(window)) {
    if (++count > maxObjects && to - from >= 2 * SECOND) break;
    yield item;
  }
  if (count <= maxObjects || to - from < 2 * SECOND) return;
  const middle = Math.floor((from + to) / 2);
  yield* listWindow({ from, to: middle }, list, maxObjects);
  yield* listWindow({ from: middle, to }, list, maxObjects);
}

/** Whole seconds, which is all that Shopify's filters take. */
export function filterTime(ms: number): string {
  return `${new Date(ms).toISOString().slice(0, 19)}Z`;
}
