import { MEBIBYTE, SECOND } from "@cartwire/contracts";
import type { Dispatcher } from "undici";
import type { Headers } from "../http/masked-headers.ts";

const MAX_REPLY_BYTES = 32 * MEBIBYTE;

export class DeadlineError extends Error {}

export interface Bounds {
  /** For a reply of which only the status counts: no more of its body than this is read. */
  keepBytes?: number;
  timeoutSeconds: number;
  signal?: AbortSignal;
}

export interface Answer {
  status: number;
  headers: Headers;
  bytes: Buffer;
}

/**
 * One request and its whole reply. It rejects as soon as its time is up or the signal aborts, even while connecting.
 * undici's `request` would make a stream of every reply, and need a second signal for the deadline.
 */
export function roundTrip(
  dispatcher: Dispatcher,
  request: Dispatcher.DispatchOptions,
  { keepBytes = Number.POSITIVE_INFINITY, timeoutSeconds, signal }: Bounds,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const chunks: Buffer[] = [];
    let [status, headers, size] = [0, {} as Headers, 0];
    let underWay: Dispatcher.DispatchController | undefined;
    let stoppedBy: Error | undefined;

    const onAbort = (): void => stop(signal?.reason);
    const expire = (): void => stop(new DeadlineError(`no answer within ${timeoutSeconds} s`));
    const timer = setTimeout(expire, timeoutSeconds * SECOND);
    signal?.addEventListener("abort", onAbort);

    function end(error?: Error): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      if (error) reject(error);
      else resolve({ status, headers, bytes: Buffer.concat(chunks, Math.min(size, keepBytes)) });
    }
    function stop(reason: Error): void {
      stoppedBy = reason;
      end(reason);
      underWay?.abort(reason);
    }

    dispatcher.dispatch(request, {
      onRequestStart(controller) {
        underWay = controller;
        if (stoppedBy) controller.abort(stoppedBy);
      },
      onResponseStart(_, statusCode, received) {
        [status, headers] = [statusCode, received];
      },
      onResponseData(controller, chunk) {
        chunks.push(chunk);
        size += chunk.length;
        if (size >= keepBytes) {
          end();
          controller.abort(new Error("enough of the reply has been read"));
        } else if (size > MAX_REPLY_BYTES)
          stop(new Error(`the reply is larger than ${MAX_REPLY_BYTES / MEBIBYTE} MiB`));
      },
      onResponseEnd: () => end(),
      onResponseError: (_, error) => end(error),
    });
  });
}
