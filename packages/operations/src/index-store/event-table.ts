import { setImmediate } from "node:timers/promises";
import type { TrailStep } from "@cartwire/contracts";
import { ALL_TERMS, roleOf } from "@cartwire/runtime";
import { advance, type Lanes, overall, Status } from "../events/lanes.ts";
import { EventKeys, eventKey, plainHash } from "./event-keys.ts";
import type { IndexFile, Value } from "./index-file.ts";

/** Terms are sorted by segment first, so new ones all go into a few pages. A lookup asks each segment. */
const SEGMENT_ROWS = 2 ** 15;
const PAGE_ROWS = 200;

export const EVENTS_SCHEMA = `
  CREATE TABLE events (
    id INTEGER PRIMARY KEY, key INTEGER NOT NULL, store TEXT, event TEXT, at INTEGER NOT NULL,
    status INTEGER NOT NULL, lastSeq INTEGER NOT NULL, lists TEXT NOT NULL);
  CREATE INDEX eventsByStatus ON events (status);
  CREATE INDEX eventsByStore ON events (store);
  CREATE INDEX eventsByAge ON events (lastSeq);
  CREATE TABLE terms (segment INTEGER, hash INTEGER, event INTEGER, PRIMARY KEY (segment, hash, event)) WITHOUT ROWID;
  CREATE TABLE segments (id INTEGER PRIMARY KEY, earliest INTEGER NOT NULL, latest INTEGER NOT NULL)`;

export interface Row {
  /** Grows with each new event. */
  id: number;
  key: number;
  store: string | null;
  event: string | null;
  /** Of its first step. */
  at: number;
  lanes: Lanes;
  /** A delivery can be in the inbox twice. Like `trailSeqs`, oldest first. */
  inboxSeqs: number[];
  trailSeqs: number[];
  hashes: number[];
}

type StoredRow = Pick<Row, "id" | "key" | "store" | "event" | "at"> & { lists: string };

/** A step, or what is known of an event that has taken none yet. */
export type Sighting = Omit<TrailStep, "queue" | "outcome" | "reason"> | TrailStep;

export type Seen = [sighting: Sighting, trailSeq: number];

export interface Filter {
  /** The hashes are short, so a row may only seem to match. */
  hashes?: number[];
  store?: string;
  events?: string[];
  /** With a destination, `status` is the one that the event has there. */
  destination?: string;
  status?: Status;
  since?: number;
  until?: number;
  beforeRow?: number;
}

const segmentOf = (row: number): number => Math.floor(row / SEGMENT_ROWS);

export function shortHashes({ terms = [] }: Sighting): number[] {
  return terms.filter((term) => term !== ALL_TERMS && !roleOf(term));
}

function addTo(list: number[], value: number | undefined): void {
  if (value && !list.includes(value)) list.push(value);
}

/** A row for each event in the trail. */
export class EventTable {
  readonly keys: EventKeys;

  constructor(private readonly file: IndexFile) {
    this.keys = new EventKeys(file);
  }

  withKeys(keys: number[]): Row[] {
    return this.rows("id IN (SELECT value FROM json_each(?))", JSON.stringify(this.keys.rowsOf(keys)));
  }

  find(eventId: string): Row | undefined {
    return this.withKeys([eventKey(eventId)])[0];
  }

  /** Newest first. */
  async *matching(filter: Filter): AsyncGenerator<Row> {
    const { hashes, store, events, destination, status, since = 0, until = Number.MAX_SAFE_INTEGER } = filter;
    const isTrouble = status === "failed" || status === "retrying";
    const conditions = Object.entries({
      "id IN (SELECT event FROM terms WHERE segment = ?1 AND hash IN (SELECT value FROM json_each(?)))":
        hashes && JSON.stringify(hashes),
      // The plus keeps SQLite from going by these where the hashes name a few rows.
      [`${hashes ? "+" : ""}store = ?`]: store,
      [`${hashes || (destination && !isTrouble) ? "+" : ""}status ${destination ? "<=" : "="} ?`]:
        status && Status.options.indexOf(status),
      // As text, so it may name too much.
      "instr(lists, ?) > 0":
        destination &&
        `${JSON.stringify(destination)}:${status && status !== "retrying" ? JSON.stringify(status) : ""}`,
      "event IN (SELECT value FROM json_each(?))": events && JSON.stringify(events),
    }).filter((condition): condition is [string, string | number] => condition[1] !== undefined);
    const where = [`id >= ?1 * ${SEGMENT_ROWS} AND id < ?2 AND at BETWEEN ?3 AND ?4`];
    const sql = `${[...where, ...conditions.map(([text]) => text)].join(" AND ")} ORDER BY id DESC LIMIT ${PAGE_ROWS}`;
    const values = conditions.map(([, value]) => value);

    let before = filter.beforeRow ?? Number.MAX_SAFE_INTEGER;
    const inTime = "SELECT id FROM segments WHERE latest >= ? AND earliest <= ? AND id <= ? ORDER BY id DESC";
    let yieldedAt = performance.now();
    for (const segment of this.file.column<number>(inTime, since, until, segmentOf(before))) {
      before = Math.min(before, (segment + 1) * SEGMENT_ROWS);
      for (let isFull = true; isFull; ) {
        const page = this.rows(sql, segment, before, since, until, ...values);
        yield* page;
        [before, isFull] = [page.at(-1)?.id ?? before, page.length === PAGE_ROWS];
        if (performance.now() - yieldedAt > 5) yieldedAt = await setImmediate().then(() => performance.now());
      }
    }
  }

  /** Those whose last step is before `trailSeq`, a page of them. */
  agedOut(trailSeq: number): Row[] {
    return this.rows(`lastSeq < ? LIMIT ${PAGE_ROWS}`, trailSeq);
  }

  /** Oldest first. */
  add(sightings: Seen[]): void {
    const byKey = new Map<number, Seen[]>();
    for (const one of sightings) {
      const key = eventKey(one[0].eventId);
      byKey.set(key, [...(byKey.get(key) ?? []), one]);
    }
    const known = new Map(this.withKeys([...byKey.keys()]).map((row) => [row.key, row]));
    const times = new Map<number, number[]>();
    for (const [key, own] of byKey) {
      const [{ store = null, event = null, at: time }] = own[0] as Seen;
      const at = Date.parse(time) || 0;
      const fresh = { id: 0, key, store, event, at, lanes: {}, inboxSeqs: [], trailSeqs: [], hashes: [] };
      const segment = segmentOf(this.save(known.get(key) ?? fresh, own));
      if (!known.has(key)) (times.get(segment) ?? times.set(segment, []).get(segment))?.push(at);
    }
    const widen = `INSERT INTO segments VALUES (?1, ?2, ?3)
      ON CONFLICT DO UPDATE SET earliest = min(earliest, ?2), latest = max(latest, ?3)`;
    for (const [segment, all] of times) this.file.run(widen, segment, Math.min(...all), Math.max(...all));
  }

  remove(rows: Row[]): void {
    const { file } = this;
    const terms =
      "DELETE FROM terms WHERE segment = ? AND event = ? AND hash IN (SELECT value FROM json_each(?))";
    for (const { id, key, hashes } of rows) {
      file.run("DELETE FROM events WHERE id = ?", id);
      file.run(terms, segmentOf(id), id, JSON.stringify(hashes));
      this.keys.remove(key);
    }
    const ifEmpty = `DELETE FROM segments WHERE id = ?1 AND NOT EXISTS
      (SELECT 1 FROM events WHERE events.id >= ?1 * ${SEGMENT_ROWS} AND events.id < (?1 + 1) * ${SEGMENT_ROWS})`;
    for (const segment of new Set(rows.map(({ id }) => segmentOf(id)))) file.run(ifEmpty, segment);
  }

  private save(row: Row, sightings: Seen[]): number {
    const { file } = this;
    const { key, store, event, at, inboxSeqs, trailSeqs, hashes } = row;
    const hashesBefore = hashes.length;
    let { id, lanes } = row;
    let lastSeq = 0;
    for (const [one, trailSeq] of sightings) {
      lastSeq = trailSeq;
      for (const text of [one.correlationId, one.entityId]) if (text) addTo(hashes, plainHash(text));
      for (const hash of shortHashes(one)) addTo(hashes, hash);
      addTo(inboxSeqs, one.inboxSeq);
      if (!("queue" in one)) continue;
      lanes = advance(lanes, one);
      addTo(trailSeqs, trailSeq);
    }
    const status = Status.options.indexOf(overall(lanes));
    const changing = [status, lastSeq, JSON.stringify([lanes, inboxSeqs, trailSeqs, hashes])];
    if (id) file.run("UPDATE events SET status = ?, lastSeq = ?, lists = ? WHERE id = ?", ...changing, id);
    else {
      id = file.run(
        "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        key,
        store,
        event,
        at,
        ...changing,
      );
      this.keys.add(key, id);
    }
    if (hashes.length > hashesBefore) {
      const added = JSON.stringify(hashes.slice(hashesBefore));
      file.run("INSERT OR IGNORE INTO terms SELECT ?, value, ? FROM json_each(?)", segmentOf(id), id, added);
    }
    return id;
  }

  private rows(where: string, ...values: Value[]): Row[] {
    const sql = `SELECT id, key, store, event, at, lists FROM events WHERE ${where}`;
    return this.file.guarded(() =>
      this.file.all<StoredRow>(sql, ...values).map(({ lists, ...row }) => {
        const [lanes, inboxSeqs, trailSeqs, hashes] = JSON.parse(lists);
        return { ...row, lanes, inboxSeqs, trailSeqs, hashes };
      }),
    );
  }
}
