import {
  DEAD_LETTERS,
  decodeFrame,
  Envelope,
  INBOX_SOURCE,
  MARKS,
  NOTIFIER_QUEUE,
  queueStream,
  REJECTED,
  ROUTER_QUEUE,
  TRAIL,
} from "@cartwire/contracts";
import { consume, type Service } from "@cartwire/runtime";
import { route } from "./route.ts";

export const router: Service = {
  name: "router",
  async start(context) {
    // The gateway's credential may create nothing, so what it writes to is made here.
    for (const stream of [REJECTED, DEAD_LETTERS, TRAIL, queueStream(NOTIFIER_QUEUE)])
      await context.broker.ensureStream(stream);
    await context.broker.bucket(MARKS);
    consume(context, {
      // Its own queue holds what comes a second time: retries, retried dead letters and replays.
      queue: ROUTER_QUEUE,
      sources: [INBOX_SOURCE],
      read: (data) => decodeFrame(Envelope, data),
      handle: (frame, delivery) => route(context, frame, delivery),
    });
  },
};
