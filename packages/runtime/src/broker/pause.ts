import { parkedSource, queueStream, readySource } from "@cartwire/contracts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";

/** The server wants a deadline. */
const NEVER = new Date("2200-01-01");

/** The server stops handing out the queue's messages, so it holds for every replica and outlives them. */
export async function setPaused(broker: Broker, queue: string, paused: boolean): Promise<void> {
  const { consumers } = broker.manager;
  const { name } = queueStream(queue);
  for (const source of [readySource(queue), parkedSource(queue)]) await broker.consumer(source);
  // While `ready` is paused, no lane gets a new consumer.
  const set = (consumer: string): Promise<unknown> =>
    unlessMissing(paused ? consumers.pause(name, consumer, NEVER) : consumers.resume(name, consumer));
  await set(readySource(queue).consumer);
  for await (const { name: consumer } of consumers.list(name)) await set(consumer);
}

export async function isPaused(broker: Broker, queue: string): Promise<boolean> {
  const { stream, consumer } = readySource(queue);
  return (await unlessMissing(broker.manager.consumers.info(stream.name, consumer)))?.paused === true;
}
