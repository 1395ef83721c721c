import { decodeFrame, Envelope, INBOX_SOURCE, ROUTER_QUEUE } from "@cartwire/contracts";
import { consume, type Service } from "@cartwire/runtime";
import { route } from "./route.ts";

export const router: Service = {
  name: "router",
  start(context) {
    consume(context, {
      // Its own queue holds what comes a second time: retries, retried dead letters and replays.
      queue: ROUTER_QUEUE,
      sources: [INBOX_SOURCE],
      read: (data) => decodeFrame(Envelope, data),
      handle: (frame, delivery) => route(context, frame, delivery),
    });
  },
};
