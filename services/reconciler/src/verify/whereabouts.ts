import {
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  Envelope,
  fedBy,
  INBOX_SOURCE,
  isoTime,
  OVERFLOW_SOURCE,
  queueStream,
  RECONCILER_QUEUE,
  ROUTER_QUEUE,
  SECOND,
  stagedOrdersStream,
  TRAIL,
  Tracking,
  type TrailStep,
} from "@cartwire/contracts";
import { backlogOf, type Context, readStream, waitUntilDrained } from "@cartwire/runtime";
import { CLOCK_MARGIN_MS } from "../holdings.ts";
import { findLateFiles } from "./late-files.ts";

/** A message that exists right now. */
export interface Place {
  eventId: string;
  state: "waiting" | "dead";
  queue: string;
  /** In a queue that comes before the destinations: those that it is for, if not all. */
  only?: string[];
  detail: string;
}

export type Step = Pick<TrailStep, "at" | "queue" | "for" | "outcome" | "reason" | "detail" | "next">;

/** Where the events of orders are, and what has been done with them. */
export interface Whereabouts {
  /** Up to here, the router had dealt with the inbox before anything else was looked at. */
  routedThrough: number;
  isOverflowing: boolean;
  /** By store and order id. */
  places: Map<string, Place[]>;
  /** By event id. */
  steps: Map<string, Step[]>;
}

const Head = Tracking.extend({ only: Envelope.shape.only });

function add<T>(map: Map<string, T[]>, key: string, value: T): void {
  map.set(key, [...(map.get(key) ?? []), value]);
}

/** An outside publisher's message has no head, and is no shop's order. */
function headOf(data: Uint8Array): (Tracking & Pick<Envelope, "only">) | undefined {
  try {
    return decodeFrame(Head, data).head;
  } catch {
    return undefined;
  }
}

/**
 * The trail can only say where an event went, so whatever it has not finished must be found where it waits. The
 * search goes with the flow and ends with the trail: a message leaves a place only when it is in the next one.
 * `orders` gives the order of each event that matters, as `store id`.
 */
export async function findWhereabouts(
  { broker, config, scope }: Context,
  orders: Map<string, string>,
  from: number,
): Promise<Whereabouts> {
  const isOverflowing = !(await waitUntilDrained(broker, OVERFLOW_SOURCE, {
    patienceMs: SECOND,
    signal: scope.signal,
  }));
  const routedThrough = (await backlogOf(broker, INBOX_SOURCE)).settledThrough;
  const found: Whereabouts = { routedThrough, isOverflowing, places: new Map(), steps: new Map() };
  function note({ eventId, store, event, entityId }: Tracking, place: Omit<Place, "eventId">): void {
    if (event?.startsWith("order."))
      add(found.places, orders.get(eventId) ?? `${store} ${entityId}`, { eventId, ...place });
  }

  const lateFiles = await findLateFiles(broker);
  // One that feeds another comes before it.
  const destinations = config.current.destinations.toSorted((a, b) => Number(!fedBy(a)) - Number(!fedBy(b)));
  for (const queue of [ROUTER_QUEUE, RECONCILER_QUEUE, ...destinations.map(({ id }) => id)]) {
    const queued = readStream(broker, queueStream(queue).name, { throughSeq: Number.POSITIVE_INFINITY });
    for await (const { data } of queued) {
      const head = headOf(data);
      if (head)
        note(head, {
          state: "waiting",
          queue,
          only: head.only,
          detail: `in the queue of ${config.names.nameOf("destination", queue)}`,
        });
    }
    for await (const { data, seq } of readStream(broker, stagedOrdersStream(queue).name)) {
      const head = headOf(data);
      const late = lateFiles.get(`${queue}.${head?.store}`);
      const file = late ? `${seq > late.throughSeq ? "the file after " : ""}${late.words}` : "its file";
      if (head) note(head, { state: "waiting", queue, detail: `for ${file}` });
    }
  }
  for await (const { data, seq } of readStream(broker, DEAD_LETTERS.name, { batch: 64 })) {
    const { head } = decodeFrame(DeadLetter, data);
    note(head, {
      state: "dead",
      queue: head.queue,
      only: head.for ? [head.for] : undefined,
      detail: `${head.reason}, dead letter ${seq}`,
    });
  }
  for await (const { data } of readStream(broker, TRAIL.name, {
    fromTime: isoTime(from - CLOCK_MARGIN_MS),
  })) {
    for (const step of JSON.parse(new TextDecoder().decode(data)) as TrailStep[]) {
      const { eventId, at, queue, outcome, reason, detail, next } = step;
      if (orders.has(eventId))
        add(found.steps, eventId, { at, queue, for: step.for, outcome, reason, detail, next });
    }
  }
  return found;
}
