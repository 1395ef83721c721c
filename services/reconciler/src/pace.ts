import { INBOX_SOURCE } from "@cartwire/contracts";
import { backlogOf, type Context, sleep } from "@cartwire/runtime";

/** History enters the inbox this many at a time, and only while fewer wait there, so no live event is far behind it. */
export const PACE = 50;

export async function untilRouterKeepsUp({ broker }: Context, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && (await backlogOf(broker, INBOX_SOURCE)).count > PACE) await sleep(50, signal);
}
