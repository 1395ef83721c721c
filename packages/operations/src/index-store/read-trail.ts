import { INBOX, INBOX_SOURCE, TRAIL, type TrailStep } from "@cartwire/contracts";
import { backlogOf, type Logger, readStream, shortTerms, withTightHeap } from "@cartwire/runtime";
import { readOriginal } from "../events/original.ts";
import type { Seen } from "./event-table.ts";
import { IndexFault } from "./index-file.ts";
import type { Tables } from "./tables.ts";

/** Events that the router has not reached are read from the inbox itself, this many per search. */
const MAX_UNROUTED = 2000;
const FEW_MESSAGES = 20;
const MANY_MESSAGES = 2000;
/** A write costs about as much as eight steps, which is all that most messages have. A long one would hold up the process. */
const STEPS_PER_WRITE = 200;

export function stepsIn(data: Uint8Array): TrailStep[] {
  return JSON.parse(new TextDecoder().decode(data));
}

interface Read {
  seq: number;
  /** Undefined for a message that has gone. */
  steps?: TrailStep[];
}

function eventSteps(data: Uint8Array | undefined): Read["steps"] {
  return data && stepsIn(data).filter(({ event }) => event !== "alert" && event !== "job");
}

async function take(tables: Tables, messages: Read[]): Promise<void> {
  const { file, positions, events, minutes, topics, coverage, holders } = tables;
  const last = messages.at(-1);
  if (!last) return;
  const steps = messages.flatMap((one) => one.steps ?? []);
  await file.write(() => {
    const hasGap = last.seq > (positions.of(TRAIL.name)?.seq ?? 0) + messages.length;
    if (hasGap || messages.some((one) => !one.steps)) holders.distrust();
    events.add(messages.flatMap(({ seq, steps = [] }) => steps.map((step): Seen => [step, seq])));
    minutes.count(steps);
    topics.add(steps);
    coverage.addSteps(steps);
    holders.addSteps(steps);
    positions.advance(TRAIL.name, last.seq);
  });
  await events.keys.mergeIfDue();
}

async function readSpan(tables: Tables, fromSeq: number, throughSeq: number): Promise<void> {
  const { broker, positions } = tables;
  let [messages, count]: [Read[], number] = [[], 0];
  if (throughSeq - fromSeq >= FEW_MESSAGES) {
    for await (const { seq, data } of readStream(broker, TRAIL.name, { fromSeq, throughSeq, batch: 32 })) {
      const steps = eventSteps(data);
      messages.push({ seq, steps });
      count += 1 + (steps?.length ?? 0);
      if (count < STEPS_PER_WRITE) continue;
      await take(tables, messages);
      [messages, count] = [[], 0];
    }
    await take(tables, messages);
  } else {
    for (let seq = fromSeq; seq <= throughSeq; seq++) {
      const stored = await broker.manager.streams.getMessage(TRAIL.name, { seq });
      await take(tables, [{ seq, steps: eventSteps(stored?.data) }]);
    }
  }
  if ((positions.of(TRAIL.name)?.seq ?? 0) < throughSeq) await take(tables, [{ seq: throughSeq }]);
}

/** An event that the inbox still has stays within an erasure's reach. */
async function dropAgedOut(tables: Tables, firstSeq: number): Promise<void> {
  const { broker, file, events, positions, messages } = tables;
  if (events.agedOut(firstSeq).length === 0) return;
  const info = await broker.streamInfo(INBOX);
  const inbox = info && (positions.of(INBOX.name) ?? (await positions.look(info)));
  for (let dropped = 1; dropped > 0; ) {
    dropped = await file.write(() => {
      const rows = events.agedOut(firstSeq);
      for (const { key, hashes, inboxSeqs } of rows)
        for (const seq of inboxSeqs)
          if (inbox && seq >= info.state.first_seq) messages.add(inbox.id, seq, [key, ...hashes]);
      events.remove(rows);
      return rows.length;
    });
  }
}

/** Brings the tables up to the trail's end, and to its beginning. */
export async function readTrail(tables: Tables, log?: Logger): Promise<void> {
  const { broker, file, positions } = tables;
  const [info, known] = [await broker.streamInfo(TRAIL), positions.of(TRAIL.name)];
  if (known && (await positions.isReplaced(known, info)))
    throw new IndexFault("wrong", "it was made from another trail");
  if (!info) return;
  const { first_seq, last_seq } = info.state;
  const fromSeq = Math.max(first_seq, (await positions.look(info)).seq + 1);
  const isLong = last_seq - fromSeq > MANY_MESSAGES;
  const read = (): Promise<void> => readSpan(tables, fromSeq, last_seq);

  if (isLong) log?.info({ messages: last_seq - fromSeq }, "building the search index; searches wait for it");
  await (isLong ? withTightHeap(read) : read());
  await dropAgedOut(tables, first_seq);
  file.commit();
  if (isLong) log?.info("the search index is built");
}

/** Adds the events that still wait for the router, which have no trail yet. `catchUp` reads the trail. */
export async function readUnrouted(tables: Tables, catchUp: () => Promise<void>): Promise<void> {
  const { broker, file, events, positions } = tables;
  const { count, settledThrough } = await backlogOf(broker, INBOX_SOURCE);
  await catchUp();
  if (count === 0) return;
  const keys = await tables.keys();
  const fromSeq = Math.max(settledThrough, tables.unroutedThrough) + 1;
  const range = { fromSeq, throughSeq: fromSeq + MAX_UNROUTED };
  for await (const { seq, data } of readStream(broker, INBOX.name, range)) {
    const { head, identity } = readOriginal(data);
    const sighting = { ...head, at: head.receivedAt, inboxSeq: seq, terms: shortTerms(keys, identity, []) };
    await file.write(() => events.add([[sighting, (positions.of(TRAIL.name)?.seq ?? 0) + 1]]));
    tables.unroutedThrough = seq;
  }
  file.commit();
}
