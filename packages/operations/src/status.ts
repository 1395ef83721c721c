import {
  contractByType,
  DEAD_LETTERS,
  destinationsFor,
  EventName,
  INBOX,
  isOwnBusiness,
  NOTIFIER_QUEUE,
  QUEUE_HEALTH,
  REJECTED,
  ROUTER_QUEUE,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { EXPORT_CURSORS, OrderFile } from "@cartwire/contracts/order-file";
import { type Broker, isPaused } from "@cartwire/runtime";
import { z } from "zod";
import { countsOf, inboxReach, queueNames, waitingIn } from "./backlogs.ts";
import { operation } from "./operation.ts";
import { findOrphans, Work } from "./orphans.ts";
import { Fill, readFills } from "./storage/fill.ts";

const QueueStatus = z.object({
  queue: z.string(),
  type: z.string().optional().describe("Set for a destination."),
  routed: z.boolean(),
  feeds: z.string().optional(),
  stage: z.string().optional().describe("The queue that some of its events pass first."),
  waiting: z.number(),
  oldestWaitingAt: z.string().optional().describe("When it arrived, however often it has been tried since."),
  deadLetters: z.number(),
  paused: z.boolean(),
  shadow: z.boolean().optional().describe("It is in shadow mode, and sends nothing."),
  breaker: z.enum(["open", "closed"]).optional(),
  lastSuccessAt: z.string().optional(),
});

const FileStatus = z.object({
  destination: z.string(),
  store: z.string(),
  staged: z.number().describe("Order versions that wait for a file."),
  openSince: z.string(),
  unsent: z.string().optional().describe("A file whose window has closed, and that has not been sent."),
  lastFile: OrderFile.optional(),
});

function total(counts: Iterable<number>): number {
  return [...counts].reduce((sum, count) => sum + count, 0);
}

async function readOrderFiles(broker: Broker): Promise<z.infer<typeof FileStatus>[]> {
  const staged = new Map<string, Map<string, number>>();
  const files: z.infer<typeof FileStatus>[] = [];
  for (const { key, value } of await (await broker.bucket(EXPORT_CURSORS)).list()) {
    const [destination = "", store = ""] = key.split(".");
    if (!staged.has(destination))
      staged.set(destination, await countsOf(broker, stagedOrdersStream(destination)));
    const { openSince, closed, lastFile } = value;
    const unsent = closed?.file?.sentAt ? undefined : closed?.name;
    files.push({
      destination,
      store,
      staged: staged.get(destination)?.get(store) ?? 0,
      openSince,
      unsent,
      lastFile,
    });
  }
  return files.sort((a, b) => a.destination.localeCompare(b.destination) || a.store.localeCompare(b.store));
}

export const status = operation({
  summary: "Backlog, breaker and last success of each queue, and the last file of each store.",
  access: "read",
  input: z.strictObject({}),
  output: z.object({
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
  async run({ broker, outline }) {
    const outlined = await outline();
    const { routes, destinations } = outlined;
    const [inbox, dead, health] = [
      await countsOf(broker, INBOX),
      await countsOf(broker, DEAD_LETTERS),
      await broker.bucket(QUEUE_HEALTH),
    ];
    const stagesBriefly = (queue: string): boolean | undefined =>
      contractByType(destinations.find(({ id }) => id === queue)?.type ?? "").stagesBriefly;
    const expected = new Set([ROUTER_QUEUE, ...destinations.map(({ id }) => id), NOTIFIER_QUEUE]);
    const queues = [...new Set([...expected, ...dead.keys(), ...(await queueNames(broker))])].map(
      async (queue) => ({
        ...destinations.find(({ id }) => id === queue),
        ...(await health.get(queue))?.value,
        ...(await waitingIn(broker, queue, { withStaged: stagesBriefly(queue), byArrival: true })),
        queue,
        routed: routes.some(({ to }) => to === queue),
        paused: await isPaused(broker, queue),
        deadLetters: dead.get(queue) ?? 0,
      }),
    );

    const unrouted = [...inbox].flatMap(([subject, events]) => {
      const [store = "", ...rest] = subject.split(".");
      const event = EventName.safeParse(rest.join(".")).data;
      return event && !isOwnBusiness(event) && destinationsFor(routes, store, event).length === 0
        ? [{ store, event, events }]
        : [];
    });
    return {
      inbox: total(inbox.values()),
      replayReachesBackTo: await inboxReach(broker),
      rejected: total((await countsOf(broker, REJECTED)).values()),
      // One of Cartwire's other queues is listed once it has had events.
      queues: (await Promise.all(queues)).filter(
        (one) =>
          expected.has(one.queue) ||
          one.waiting + one.deadLetters > 0 ||
          (one.lastSuccessAt && !one.queue.endsWith("-jobs")),
      ),
      orderFiles: (await readOrderFiles(broker)).filter(
        ({ destination, staged }) => staged > 0 || expected.has(destination),
      ),
      storage: await readFills(broker),
      unrouted,
      orphans: await findOrphans({ broker, outline: async () => outlined }),
    };
  },
});
