import { readySource } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";

export function enqueue(broker: Broker, queue: string, data: Uint8Array | string, id: string): Promise<void> {
  const { stream, filter } = readySource(queue);
  return broker.publish(stream, filter, data, { id });
}
