import {
  DEAD_LETTERS,
  decodeFrame,
  Envelope,
  FORESEE_ROUTES,
  INBOX,
  INBOX_SOURCE,
  MARKS,
  NOTIFIER_QUEUE,
  OVERFLOW,
  queueStream,
  REJECTED,
  ROUTER_QUEUE,
  SECOND,
  TRAIL,
} from "@cartwire/contracts";
import { KNOWN_CUSTOMERS, KNOWN_ORDERS, REMINDER_VIEWS } from "@cartwire/contracts/shoppers";
import { Evaluator } from "@cartwire/mapping";
import { answerQuestions, consume, eraseRecords, type Service, unpackOverflow } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { foreseeRoutes } from "./foresee.ts";
import { keepInbox } from "./keep-inbox.ts";
import { LookAhead, TAKEN_AHEAD } from "./look-ahead.ts";
import { route } from "./route.ts";
import { checkExpressions } from "./rules/check-expressions.ts";
import { checkTopics } from "./rules/check-topics.ts";
import { WINDOWS } from "./rules/dedupe.ts";
import { STORIES } from "./stories/story.ts";

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  return {
    name: "router",
    deployment: { scalesOnBacklog: true },
    queues: [ROUTER_QUEUE],
    access: {
      owns: [...REMINDER_VIEWS, KNOWN_ORDERS, STORIES, WINDOWS, TAKEN_AHEAD, INBOX, OVERFLOW],
      handsTo: ["*"],
    },
    alerts: ALERTS,
    erase: (broker, keys) => eraseRecords(broker, KNOWN_CUSTOMERS, keys),
    checkConfig: async (config) => [...(await checkExpressions(config)), ...checkTopics(config)],
    async start(context) {
      // A gateway's credential may create nothing, so what it writes to is made here.
      for (const stream of [REJECTED, DEAD_LETTERS, TRAIL, queueStream(NOTIFIER_QUEUE)])
        await context.broker.ensureStream(stream);
      await context.broker.bucket(MARKS);
      const evaluator = new Evaluator(built);
      context.scope.onClose(() => evaluator.close());
      answerQuestions(context, ROUTER_QUEUE, FORESEE_ROUTES, (asked) =>
        foreseeRoutes(context, evaluator, asked),
      );
      unpackOverflow(context);
      context.scope.every(SECOND / 2, () => keepInbox(context));
      const lookAhead = new LookAhead(context);
      lookAhead.start();
      consume(context, {
        // Its own queue holds what comes a second time or out of turn: retries, replays and what is taken ahead.
        queue: ROUTER_QUEUE,
        sources: [INBOX_SOURCE],
        read: (data) => decodeFrame(Envelope, data),
        wasTakenAhead: (place) => lookAhead.hasTaken(place),
        handle: (frame, delivery) => route(context, evaluator, frame, delivery),
      });
    },
  };
}
