import { SECOND } from "@cartwire/contracts";
import { errors, type Msg, type NatsConnection } from "@nats-io/transport-node";
import { sleep } from "../scope.ts";

const API = "$JS.API.";
/** Asking twice changes nothing, but for a spare temporary consumer, which expires. */
const REPEATABLE = /^\$JS\.API\.(STREAM|CONSUMER)\.(INFO|LIST|NAMES|CREATE|MSG\.GET)\b/;
const BUCKET_WRITE = /^\$(KV|O)\./;
export const UNHEARD_PAUSE_MS = 100;

type Send = (timeout: number) => Promise<Msg>;

/** Nobody was listening, so the message has had no effect. */
export function isUnheard(error: unknown): boolean {
  return error instanceof errors.RequestError && error.isNoResponders();
}

/** The first request stays open, so a server that is merely slow has all of the time. */
function askAgain(send: Send, timeout: number): Promise<Msg> {
  const timers: NodeJS.Timeout[] = [];
  return new Promise<Msg>((resolve, reject) => {
    send(timeout).then(resolve, reject);
    for (const after of [SECOND, 3 * SECOND].filter((after) => after < timeout))
      timers.push(setTimeout(() => send(timeout - after).then(resolve, () => {}), after));
  }).finally(() => timers.forEach(clearTimeout));
}

async function untilHeard(send: Send, timeout: number): Promise<Msg> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await send(Math.max(1, deadline - Date.now()));
    } catch (error) {
      if (!isUnheard(error) || Date.now() + SECOND >= deadline) throw error;
      await sleep(UNHEARD_PAUSE_MS);
    }
  }
}

/**
 * While a stream of a cluster has no leader, as in its first moments, the servers drop questions about it without a
 * word, and nobody hears a write to it. The client tries neither again, so this connection does, in the time that
 * its caller allows. Every layer of the client sends its requests through this one method.
 */
export function insistOnAnswers(connection: NatsConnection): void {
  const request = connection.request.bind(connection);
  connection.request = (subject, data, options) => {
    const timeout = options?.timeout ?? SECOND;
    const inCluster = Boolean(connection.info?.cluster);
    const send: Send = (timeout) => request(subject, data, { ...options, timeout });
    if (inCluster && BUCKET_WRITE.test(subject)) return untilHeard(send, timeout);
    if (!subject.startsWith(API)) return request(subject, data, options);

    const answer = inCluster && REPEATABLE.test(subject) ? askAgain(send, timeout) : send(timeout);
    return answer.catch((error: unknown) => {
      if (error instanceof errors.TimeoutError)
        error.message += `: NATS did not answer ${subject.slice(API.length)} within ${timeout / SECOND} s`;
      throw error;
    });
  };
}
