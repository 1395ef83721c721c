import { readySource } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";
import { StorageError } from "../broker/storage-error.ts";
import { describeError } from "../describe-error.ts";
import { note } from "./notes.ts";
import { Interruption, wait } from "./outcome.ts";

export async function enqueue(
  broker: Broker,
  queue: string,
  data: Uint8Array | string,
  id: string,
): Promise<void> {
  const { stream, filter } = readySource(queue);
  await broker.publish(stream, filter, data, { id });
}

/** For a handler that feeds another queue. If that one is full, this message waits and the others go on. */
export async function handOn(broker: Broker, queue: string, data: Uint8Array, id: string): Promise<void> {
  await enqueue(broker, queue, data, id).catch((error: unknown) => {
    throw error instanceof StorageError ? new Interruption(wait("not-queued", describeError(error))) : error;
  });
  note({ next: [queue] });
}
