import { destinationsFor, EventName, INBOX, isOwnBusiness, REJECTED } from "@cartwire/contracts";
import { z } from "zod";
import { countsOf, inboxReach, total } from "./backlogs.ts";
import { assess, QueueState } from "./health/assess.ts";
import { Concern } from "./health/concern.ts";
import { FileStatus } from "./health/files.ts";
import { operation } from "./operation.ts";
import { Work } from "./orphans.ts";
import { Fill } from "./storage/fill.ts";

export const QueueStatus = z.object({
  queue: z.string(),
  type: z.string().optional().describe("Set for a destination."),
  state: QueueState,
  routed: z.boolean(),
  feeds: z.string().optional(),
  stage: z.string().optional().describe("The queue that some of its events pass first."),
  waiting: z.number(),
  oldestWaitingAt: z.string().optional().describe("When it arrived, however often it has been tried since."),
  deadLetters: z.number(),
  paused: z.boolean(),
  shadow: z.boolean().optional().describe("It is in shadow mode, and sends nothing."),
  breaker: z.enum(["open", "closed"]).optional(),
  lastSuccessAt: z.string().optional().describe("For files and batches, when the last one arrived."),
});

export const status = operation({
  summary: "What needs attention, the state of each queue, and the last file of each store.",
  access: "read",
  input: z.strictObject({}),
  output: z.object({
    attention: z.array(Concern).describe("Worst first."),
    inbox: z.number(),
    replayReachesBackTo: z.string().optional().describe("When the inbox's oldest event was stored."),
    rejected: z.number(),
    queues: z.array(QueueStatus),
    orderFiles: z.array(FileStatus),
    storage: z.array(Fill),
    unrouted: z
      .array(z.object({ store: z.string(), event: z.string(), events: z.number() }))
      .describe("Inbox events that today's routes lead nowhere."),
    orphans: z.array(Work).describe("The work of destinations that are no longer configured."),
  }),
  async run(session) {
    const { broker } = session;
    const { attention, queues, files, storage, orphans, outline } = await assess(session);
    const inbox = await countsOf(broker, INBOX);
    const unrouted = [...inbox].flatMap(([subject, events]) => {
      const [store = "", ...rest] = subject.split(".");
      const event = EventName.safeParse(rest.join(".")).data;
      return event && !isOwnBusiness(event) && destinationsFor(outline.routes, store, event).length === 0
        ? [{ store, event, events }]
        : [];
    });
    return {
      inbox: total(inbox.values()),
      replayReachesBackTo: await inboxReach(broker),
      rejected: total((await countsOf(broker, REJECTED)).values()),
      attention,
      queues,
      orderFiles: files,
      storage,
      unrouted,
      orphans,
    };
  },
});
