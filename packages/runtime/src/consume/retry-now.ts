import { digestOf, parkedSource, retryNowSubject, SECOND } from "@cartwire/contracts";
import type { StoredMsg } from "@nats-io/jetstream";
import type { Broker } from "../broker/broker.ts";
import { unlessMissing } from "../broker/provision.ts";
import type { Context } from "../context.ts";
import { sleep } from "../scope.ts";
import { readRetryState, retryHeaders } from "./retry-state.ts";

/** Until the scope closes. */
export function onRetryNow(
  { broker: { connection }, scope }: Context,
  queue: string,
  wake: () => void,
): void {
  const subscription = connection.subscribe(retryNowSubject(queue), {
    callback: (error) => (error ? undefined : wake()),
  });
  scope.onClose(() => connection.isClosed() || subscription.unsubscribe());
}

/** The pause after a failed batch, which an operator can cut short. */
export async function sleepUntilRetry(context: Context, destination: string, ms: number): Promise<void> {
  const scope = context.scope.child();
  onRetryNow({ ...context, scope }, destination, () => void scope.close());
  await sleep(ms, scope.signal);
  await scope.close();
}

/**
 * Makes a parked message that has failed due now. The server's timer cannot be moved, so a copy takes its place. One
 * that is due anyway may be in a handler's hand, and is left alone. False if it waits for no retry.
 */
export async function hasten(broker: Broker, queue: string, message: StoredMsg): Promise<boolean> {
  const state = readRetryState(message.header);
  if (state.failedAt === 0) return false;
  if (state.dueAt < Date.now() + 2 * SECOND) return true;
  const { stream, filter } = parkedSource(queue);
  await broker.publish(stream, filter, message.data, {
    id: digestOf("hasten", String(message.seq), message.timestamp),
    headers: retryHeaders({ ...state, dueAt: 0 }),
  });
  await unlessMissing(broker.erase(stream.name, message.seq));
  return true;
}
