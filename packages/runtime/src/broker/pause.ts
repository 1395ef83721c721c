import { parkedSource, readySource } from "@cartwire/contracts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";

/** The server wants a deadline. */
const NEVER = new Date("2200-01-01");

/** The server stops handing out the queue's messages, so it holds for every replica and outlives them. */
export async function setPaused(broker: Broker, queue: string, paused: boolean): Promise<void> {
  for (const source of [readySource(queue), parkedSource(queue)]) {
    await broker.consumer(source);
    const { consumers } = broker.manager;
    await (paused
      ? consumers.pause(source.stream.name, source.consumer, NEVER)
      : consumers.resume(source.stream.name, source.consumer));
  }
}

export async function isPaused(broker: Broker, queue: string): Promise<boolean> {
  const { stream, consumer } = readySource(queue);
  return (await unlessMissing(broker.manager.consumers.info(stream.name, consumer)))?.paused === true;
}
