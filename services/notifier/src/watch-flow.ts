import {
  DEAD_LETTERS,
  decodeFrame,
  Envelope,
  HOUR,
  INBOX,
  INBOX_SOURCE,
  INTERNAL_QUEUES,
  NOTIFIER_QUEUE,
  OVERFLOW_SOURCE,
  PRIVACY_QUEUE,
  QUEUE_HEALTH,
  ROUTER_QUEUE,
  type Source,
} from "@cartwire/contracts";
import { DELTA_QUEUE } from "@cartwire/contracts/deltas";
import { groupDeadLetters, queueNames } from "@cartwire/operations";
import { backlogOf, type Context, isPaused, raiseAlertOnce, unparkedSources } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** One message of these may rightly take long, and an alert about the notifier could not go out. */
const NOT_WATCHED = new RegExp(`^(${DELTA_QUEUE}|${PRIVACY_QUEUE}|${NOTIFIER_QUEUE}|.*-jobs)$`);

/** Looks from outside, so that it also sees a service that is not running at all. */
export function flowWatcher(context: Context): () => Promise<void> {
  const { broker, clock, config, settings } = context;
  const positions = new Map<string, { settledThrough: string; since: number }>();
  let lastDeadLetter = 0;
  const shown = (queue: string): string => config.names.nameOf("destination", queue);

  /** Of several sources, one that moves is enough: the others wait their turn. */
  async function watchConsumer(queue: string, sources: Source[]): Promise<void> {
    const [source] = sources;
    const backlogs = await Promise.all(sources.map((one) => backlogOf(broker, one)));
    if (!source) return;
    const count = backlogs.reduce((sum, one) => sum + one.count, 0);
    const settledThrough = backlogs.flatMap((one) => (one.count > 0 ? one.settledThrough : [])).join();
    const before = positions.get(source.stream.name);
    const isHeld =
      (await isPaused(broker, queue)) ||
      (await (await broker.bucket(QUEUE_HEALTH)).get(queue))?.value.breaker === "open";
    if (count === 0 || isHeld) return void positions.delete(source.stream.name);
    if (before?.settledThrough !== settledThrough)
      return void positions.set(source.stream.name, { settledThrough, since: Date.now() });
    if (Date.now() - before.since < settings.CARTWIRE_STALL_MS) return;
    const detail = `${shown(queue)} has ${count} waiting, and has not moved on. Is its service running?`;
    await raiseAlertOnce(context, `${source.stream.name} ${settledThrough}`, {
      title: ALERTS.stalled.title,
      scope: queue,
      detail,
    });
  }

  /** At 10, 100, 1,000 and so on. */
  async function watchDeadLetters(): Promise<void> {
    const last = (await broker.streamInfo(DEAD_LETTERS))?.state.last_seq ?? 0;
    for (const { queue, reason, count } of last === lastDeadLetter
      ? []
      : (await groupDeadLetters(broker)).groups) {
      if (count < 10) continue;
      const detail = `${shown(queue)} has ${count} dead letters for ${reason}.`;
      await raiseAlertOnce(context, `${queue} ${reason} ${String(count).length}`, {
        title: ALERTS.deadLettersGrowing.title,
        detail,
      });
    }
    lastDeadLetter = last;
  }

  async function watchStores(): Promise<void> {
    await broker.ensureStream(INBOX);
    for (const { id, quietHours } of config.current.stores.filter((store) => store.quietHours > 0)) {
      const last = await broker.manager.streams.getMessage(INBOX.name, {
        last_by_subj: `${INBOX.prefix}.${id}.>`,
      });
      const at = last && decodeFrame(Envelope, last.data).head.receivedAt;
      if (!at || clock.now() - Date.parse(at) < quietHours * HOUR) continue;
      await raiseAlertOnce(context, `${id} ${at}`, {
        title: ALERTS.quiet.title,
        detail: `${config.names.nameOf("store", id)} has sent nothing since ${at}. Check its subscriptions.`,
      });
    }
  }

  return async () => {
    for (const source of [OVERFLOW_SOURCE, INBOX_SOURCE]) await watchConsumer(ROUTER_QUEUE, [source]);
    // A removed destination's queue has an alert of its own.
    const inUse = [...INTERNAL_QUEUES, ...config.current.destinations.map(({ id }) => id)];
    for (const queue of await queueNames(broker))
      if (inUse.includes(queue) && !NOT_WATCHED.test(queue))
        await watchConsumer(queue, await unparkedSources(broker, queue));
    await watchDeadLetters();
    await watchStores();
  };
}
