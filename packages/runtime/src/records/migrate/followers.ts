import { FORMAT, SECOND } from "@cartwire/contracts";
import type { Broker } from "../../broker/broker.ts";
import { sleep } from "../../scope.ts";
import { FOLLOW_MS, OBJECTIONS, STILL_TRYING } from "../follow.ts";

/** A service's first connection loads the driver, perhaps on a busy machine. */
const PATIENCE_MS = 10 * SECOND;

/** Throws if a running service says that it could not use the records in MongoDB. */
export async function awaitFollowers(broker: Broker, run: string): Promise<void> {
  const format = await broker.kv(FORMAT);
  await sleep(2 * FOLLOW_MS);
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    const objections = await format.list(`${OBJECTIONS}.${run}.*`);
    const reasons = objections.map(({ value }): string => JSON.parse(Buffer.from(value).toString()));
    if (reasons.length === 0) break;
    const reason = reasons.find((one) => one !== STILL_TRYING) ?? (Date.now() > deadline && STILL_TRYING);
    if (reason)
      throw new Error(
        `A running service could not follow the records: ${reason}. Restart every service with this MONGODB_URL, and run it again.`,
      );
  }
  await broker.manager.streams.purge(`KV_${FORMAT.name}`, { filter: `$KV.${FORMAT.name}.${OBJECTIONS}.>` });
}
