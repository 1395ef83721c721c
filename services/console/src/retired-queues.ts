import { INTERNAL_QUEUES, queueStream, readySource, SECOND, stagedOrdersStream } from "@cartwire/contracts";
import { EXPORT_CURSORS } from "@cartwire/contracts/order-file";
import { queueNames } from "@cartwire/operations";
import type { Context } from "@cartwire/runtime";

/** Longer than a service takes to hear of a new configuration. */
const UNUSED_MS = 5 * SECOND;

/** Deletes the queues of removed destinations once they are empty. */
export function retiredQueueRemover({ broker, config, log }: Context): () => Promise<void> {
  const { streams, consumers } = broker.manager;
  let unusedSince = new Map<string, number>();

  async function isUnused(queue: string): Promise<boolean> {
    if (INTERNAL_QUEUES.includes(queue) || config.current.destinations.some(({ id }) => id === queue))
      return false;
    const { stream, consumer } = readySource(queue);
    const pulls = await consumers.info(stream.name, consumer).catch(() => undefined);
    return !pulls?.num_waiting && (await broker.streamInfo(stream))?.state.messages === 0;
  }

  /**
   * A batch that is under way names its events by their sequences, which a new stream would use again. Only an order
   * file's cursors show from here that there is none.
   */
  async function mayForgetStaged(destination: string): Promise<boolean> {
    const state = (await broker.streamInfo(stagedOrdersStream(destination)))?.state;
    if (!state || state.messages > 0) return false;
    const cursors = await (await broker.bucket(EXPORT_CURSORS)).list(`${destination}.*`);
    return state.last_seq === 0 || (cursors.length > 0 && cursors.every(({ value }) => !value.closed));
  }

  /** It refuses messages first, so that none can arrive between the last look and the deletion. */
  async function remove(queue: string): Promise<void> {
    const { name } = queueStream(queue);
    await streams.update(name, { max_msg_size: 1 });
    if (!(await isUnused(queue))) return void (await streams.update(name, { max_msg_size: -1 }));
    if (await mayForgetStaged(queue)) await streams.delete(stagedOrdersStream(queue).name);
    await streams.delete(name);
    log.info({ queue }, "deleted the empty queue of a removed destination");
  }

  return async () => {
    const found = new Map<string, number>();
    for (const queue of await queueNames(broker))
      if (await isUnused(queue)) found.set(queue, unusedSince.get(queue) ?? Date.now());
    unusedSince = found;
    for (const [queue, since] of found) if (Date.now() - since >= UNUSED_MS) await remove(queue);
  };
}
