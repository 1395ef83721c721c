import { INBOX, INBOX_SOURCE, searchTerm } from "@cartwire/contracts";
import { backlogOf, mentionsIn, readStream, shortTerms } from "@cartwire/runtime";
import { outsideAccountIn } from "../privacy/outside-account.ts";
import { HOLDS_PAYLOADS, readPayload } from "../privacy/payloads.ts";
import { eventKey, plainHash } from "./event-keys.ts";
import type { Span } from "./inbox-coverage.ts";
import type { Position, StreamInfo } from "./positions.ts";
import type { Tables } from "./tables.ts";

const AT_ONCE = 64;

/** Calls `noteRead`, within a write, with each sequence through which the span has been read. */
async function readSpan(
  tables: Tables,
  { id, name }: Position,
  { first, last }: Span,
  noteRead: (seq: number) => void,
): Promise<void> {
  if (first > last) return;
  const keys = await tables.keys();
  const read: [seq: number, hashes: number[]][] = [];
  const save = (through: number): Promise<void> =>
    tables.file.write(() => {
      for (const one of read.splice(0)) tables.messages.add(id, ...one);
      noteRead(through);
    });
  const range = { fromSeq: first, throughSeq: last, batch: AT_ONCE };
  for await (const message of readStream(tables.broker, name, range)) {
    const { head, data, event } = readPayload(name, message);
    const account = outsideAccountIn(data)?.number;
    const hashes = shortTerms(keys, event?.identity, [
      ...mentionsIn(data),
      ...(account ? [searchTerm(account)] : []),
    ]);
    if (head.eventId) hashes.push(eventKey(head.eventId));
    if (head.entityId) hashes.push(plainHash(head.entityId));
    if (read.push([message.seq, hashes]) === AT_ONCE) await save(message.seq);
  }
  await save(last);
}

/** Only what the trail says too little about: before its beginning, beyond the router, and some of format 1. */
async function readInbox(
  tables: Tables,
  position: Position,
  whole: Span,
  settledThrough: number,
): Promise<void> {
  const { coverage, positions } = tables;
  const first = Math.max(whole.first, position.seq + 1, settledThrough + 1);
  await readSpan(tables, position, { first, last: whole.last }, (last) => {
    coverage.add({ first, last });
    positions.advance(position.name, last);
  });
  for (let gap = coverage.firstGap(whole); gap; gap = coverage.firstGap(whole)) {
    const { first } = gap;
    await readSpan(tables, position, gap, (last) => coverage.add({ first, last }));
  }
}

/** The streams that hold payloads, after forgetting what they no longer have. */
export async function lookAtStreams(tables: Tables): Promise<StreamInfo[]> {
  const { broker, file, positions, messages, coverage } = tables;
  const streams = new Map<string, StreamInfo>();
  for await (const info of broker.manager.streams.list())
    if (HOLDS_PAYLOADS.test(info.config.name)) streams.set(info.config.name, info);

  for (const position of positions.all().filter(({ name }) => HOLDS_PAYLOADS.test(name))) {
    // A list leaves out a stream whose leader does not answer.
    const info = streams.get(position.name) ?? (await broker.streamInfo({ ...INBOX, name: position.name }));
    if (info) streams.set(position.name, info);
    const isReplaced = await positions.isReplaced(position, info);
    const firstSeq = info && !isReplaced ? info.state.first_seq : Number.MAX_SAFE_INTEGER;
    await messages.dropBefore(position.id, firstSeq);
    if (position.name === INBOX.name) await file.write(() => coverage.dropBefore(firstSeq));
    if (isReplaced) await file.write(() => positions.forget(position.name));
  }
  for await (const name of broker.manager.streams.names())
    if (HOLDS_PAYLOADS.test(name) && !streams.has(name))
      streams.set(name, await broker.manager.streams.info(name));
  for (const info of streams.values()) await positions.look(info);
  return [...streams.values()];
}

/** Indexes each message once. `catchUp` reads the trail. */
export async function readPayloads(
  tables: Tables,
  streams: StreamInfo[],
  catchUp: () => Promise<void>,
): Promise<void> {
  const { broker, positions } = tables;
  for (const { config, state } of streams) {
    const position = positions.of(config.name) as Position;
    const [first, last] = [Math.max(1, state.first_seq), state.last_seq];
    if (config.name === INBOX.name) {
      const { settledThrough } = await backlogOf(broker, INBOX_SOURCE);
      await catchUp();
      await readInbox(tables, position, { first, last }, settledThrough);
    } else {
      const unread = { first: Math.max(first, position.seq + 1), last };
      await readSpan(tables, position, unread, (seq) => positions.advance(config.name, seq));
    }
  }
  tables.file.commit();
}
