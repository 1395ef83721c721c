import { readySource } from "@cartwire/contracts";
import type { MsgHdrs } from "@nats-io/transport-node";
import type { Broker } from "../broker/broker.ts";
import { StorageError } from "../broker/storage-error.ts";
import { describeError } from "../describe-error.ts";
import { note } from "./notes.ts";
import { Interruption, wait } from "./outcome.ts";
import { laneFor, Usher } from "./usher.ts";

const ushers = new WeakMap<Broker, Map<string, Usher>>();

function usherFor(broker: Broker, queue: string, lane: string): Usher {
  const own = ushers.get(broker) ?? new Map<string, Usher>();
  const usher = own.get(`${queue} ${lane}`) ?? new Usher(broker, queue, lane);
  ushers.set(broker, own.set(`${queue} ${lane}`, usher));
  return usher;
}

export async function enqueue(
  broker: Broker,
  queue: string,
  data: Uint8Array | string,
  id: string,
  headers?: MsgHdrs,
): Promise<void> {
  const { stream, filter } = readySource(queue);
  const publish = (subject: string): Promise<number> =>
    broker.publish(stream, subject, data, { id, headers });
  const lane = laneFor(data);
  await (lane ? usherFor(broker, queue, lane).send(publish) : publish(filter));
}

/** For a handler that feeds another queue. If that one is full, this message waits and the others go on. */
export async function handOn(broker: Broker, queue: string, data: Uint8Array, id: string): Promise<void> {
  await enqueue(broker, queue, data, id).catch((error: unknown) => {
    throw error instanceof StorageError ? new Interruption(wait("not-queued", describeError(error))) : error;
  });
  note({ next: [queue] });
}
