import { loadRoutes } from "@cartwire/catalog";
import {
  DEAD_LETTERS,
  destinationsFor,
  EventName,
  EXPORT_CURSORS,
  INBOX,
  INBOX_SOURCE,
  NOTIFIER_QUEUE,
  type OrderFile,
  parkedSource,
  QUEUE_HEALTH,
  REJECTED,
  ROUTER_QUEUE,
  type Route,
  readySource,
  type StreamSpec,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { type Broker, backlogOf } from "@cartwire/runtime";
import type { Remote } from "./remote.ts";

export interface QueueStatus {
  queue: string;
  waiting: number;
  oldestWaitingAt?: string;
  deadLetters: number;
  breaker?: "open" | "closed";
  lastSuccessAt?: string;
}

export interface FileStatus {
  destination: string;
  store: string;
  /** Order versions that wait for a file. */
  staged: number;
  openSince: string;
  /** A file whose window has closed, and that has not been sent. */
  unsent?: string;
  lastFile?: OrderFile;
}

export interface Status {
  inbox: number;
  rejected: number;
  queues: QueueStatus[];
  orderFiles: FileStatus[];
  /** Inbox events that today's routes lead nowhere. */
  unrouted: { store: string; event: string; events: number }[];
}

/** Messages by their subject below the stream's prefix. */
async function countsOf(broker: Broker, stream: StreamSpec): Promise<Map<string, number>> {
  const subjects = (await broker.streamInfo(stream, { subjects: true }))?.state.subjects ?? {};
  return new Map(
    Object.entries(subjects).map(([subject, count]) => [subject.slice(stream.prefix.length + 1), count]),
  );
}

function total(counts: Iterable<number>): number {
  return [...counts].reduce((sum, count) => sum + count, 0);
}

async function queueStatus(broker: Broker, queue: string, deadLetters: number): Promise<QueueStatus> {
  const sources = [
    readySource(queue),
    parkedSource(queue),
    ...(queue === ROUTER_QUEUE ? [INBOX_SOURCE] : []),
  ];
  const backlogs = await Promise.all(sources.map((source) => backlogOf(broker, source)));
  const [oldestWaitingAt] = backlogs.flatMap(({ oldestAt }) => oldestAt?.toISOString() ?? []).sort();
  const { breaker, lastSuccessAt } = (await (await broker.bucket(QUEUE_HEALTH)).get(queue))?.value ?? {};
  return {
    queue,
    waiting: total(backlogs.map(({ count }) => count)),
    oldestWaitingAt,
    deadLetters,
    breaker,
    lastSuccessAt,
  };
}

/** A queue without a route of its own is listed once it has had work. */
async function readQueues(broker: Broker, routes: Route[]): Promise<QueueStatus[]> {
  const dead = await countsOf(broker, DEAD_LETTERS);
  const expected = new Set([ROUTER_QUEUE, ...routes.map(({ to }) => to), NOTIFIER_QUEUE]);
  const names = new Set([...expected, ...dead.keys()]);
  for await (const stream of broker.manager.streams.names("cartwire.queue.>"))
    names.add(stream.replace("QUEUE_", ""));
  const queues = await Promise.all(
    [...names].map((queue) => queueStatus(broker, queue, dead.get(queue) ?? 0)),
  );
  return queues.filter(
    (one) => expected.has(one.queue) || one.lastSuccessAt || one.waiting + one.deadLetters > 0,
  );
}

async function readOrderFiles(broker: Broker): Promise<FileStatus[]> {
  const staged = new Map<string, Map<string, number>>();
  const files: FileStatus[] = [];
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

export async function readStatus({ broker, catalogs }: Remote): Promise<Status> {
  const { main, copy = main } = await catalogs();
  const routes = await loadRoutes(main).catch(() => loadRoutes(copy));
  const inbox = await countsOf(broker, INBOX);
  const unrouted = [...inbox].flatMap(([subject, events]) => {
    const [store = "", ...rest] = subject.split(".");
    const event = EventName.safeParse(rest.join(".")).data;
    const needsRoute = event && event !== "app.uninstalled";
    return needsRoute && destinationsFor(routes, store, event).length === 0 ? [{ store, event, events }] : [];
  });
  return {
    inbox: total(inbox.values()),
    rejected: total((await countsOf(broker, REJECTED)).values()),
    queues: await readQueues(broker, routes),
    orderFiles: await readOrderFiles(broker),
    unrouted,
  };
}
