import { tmpdir } from "node:os";
import type { Keyring } from "@cartwire/catalog";
import { DAY, INBOX } from "@cartwire/contracts";
import { type Broker, Interruption, wait } from "@cartwire/runtime";
import pLimit from "p-limit";
import type { EventTable } from "../index-store/event-table.ts";
import { faultOf, IndexFault } from "../index-store/index-file.ts";
import { type Located, locate, type Sought } from "../index-store/locate.ts";
import type { Counts, Span } from "../index-store/minutes.ts";
import { type IndexPlace, type OpenIndex, openIndex } from "../index-store/open-index.ts";
import { lookAtStreams, readPayloads } from "../index-store/read-payloads.ts";
import { readTrail, readUnrouted } from "../index-store/read-trail.ts";
import { SCHEMA, Tables } from "../index-store/tables.ts";
import type { LastWebhook } from "../index-store/topics.ts";

const MAX_ATTEMPTS = 3;

type Opened = OpenIndex & { tables: Tables };

/**
 * What can be searched, in a SQLite file that is opened when it is first needed. It is made from the streams alone, so
 * any process can build it and losing it loses nothing. Every answer waits until it has caught up with them.
 */
export class EventIndex {
  private opening: Promise<Opened> | undefined;
  private closing: Promise<unknown> = Promise.resolve();
  private isClosed = false;
  private readonly finishing = new Set<Promise<unknown>>();
  private readonly turns = { trail: pLimit(1), payloads: pLimit(1) };

  constructor(
    private readonly broker: Broker,
    private readonly keys: () => Promise<Keyring>,
    private readonly place: IndexPlace = {},
  ) {}

  /** Resolves when everything that has happened so far is in it. */
  catchUp(): Promise<void> {
    return this.use((tables) => this.readTrail(tables));
  }

  /** `work` runs again if the file turns out to be damaged. */
  search<T>(work: (events: EventTable) => Promise<T>): Promise<T> {
    return this.use(async (tables) => {
      await readUnrouted(tables, () => this.readTrail(tables));
      return work(tables.events);
    });
  }

  counts(span: Span): Promise<Map<number, Counts>> {
    return this.use((tables) => this.readTrail(tables).then(() => tables.minutes.from(span)));
  }

  lastWebhooks(): Promise<LastWebhook[]> {
    return this.use((tables) => this.readTrail(tables).then(() => tables.topics.all()));
  }

  /** The one thing in it that the streams cannot give again. */
  noteBacklogs(minute: number, backlogs: Map<string, number>): Promise<void> {
    return this.use(async ({ file, minutes }) => {
      await file.write(() => {
        minutes.noteBacklogs(minute, backlogs);
        minutes.trim();
      });
      file.commit();
    });
  }

  /** Reads ahead what an erasure would have to. Not the queues and the inbox, where it would read what is soon done. */
  prepareErasures(): Promise<void> {
    return this.use(async (tables) => {
      await this.readTrail(tables);
      await this.readPayloads(tables, (name) => name !== INBOX.name && !name.startsWith("QUEUE_"));
      await tables.holders.readIfOlderThan(DAY);
      tables.file.commit();
    });
  }

  /** Every stored message, step and record that may bear one of the hashes. */
  locate(sought: Sought): Promise<Located> {
    return this.use(async (tables) => {
      await this.readPayloads(tables, () => true);
      await this.readTrail(tables);
      await tables.holders.readIfOlderThan(Number.POSITIVE_INFINITY);
      return locate(tables, sought);
    });
  }

  /** For work that should not be left half done, and that `close` therefore waits for. */
  keptOpenFor<T>(work: Promise<T>): Promise<T> {
    this.finishing.add(work);
    return work.finally(() => this.finishing.delete(work));
  }

  /** Also ends a build that is under way. A temporary index needs no closing. */
  async close(): Promise<void> {
    while (this.finishing.size > 0) await Promise.allSettled(this.finishing);
    this.isClosed = true;
    this.letGo(false);
    await this.closing;
  }

  private readTrail(tables: Tables): Promise<void> {
    return this.turns.trail(() => readTrail(tables, this.place.log));
  }

  private readPayloads(tables: Tables, isWanted: (stream: string) => boolean): Promise<void> {
    return this.turns.payloads(async () => {
      const streams = (await lookAtStreams(tables)).filter(({ config }) => isWanted(config.name));
      await readPayloads(tables, streams, () => this.readTrail(tables));
    });
  }

  private async use<T>(work: (tables: Tables) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      if (this.isClosed) throw new Interruption(wait("index-unavailable", "The console is stopping."));
      this.opening ??= this.open();
      const { opening } = this;
      try {
        return await work((await opening).tables);
      } catch (error) {
        if (!(error instanceof IndexFault)) throw error;
        if (this.opening === opening) {
          if (error.kind === "wrong") this.place.log?.warn({ error }, "the search index will be built again");
          this.letGo(error.kind === "wrong");
        }
        if (error.kind !== "unwritable" && attempt < MAX_ATTEMPTS) continue;
        const detail = `The search index in ${this.place.folder ?? tmpdir()} cannot be written (${error.message}). Is that disk full? CARTWIRE_INDEX_DIR names the console's folder.`;
        throw new Interruption(wait("index-unavailable", detail));
      }
    }
  }

  private async open(): Promise<Opened> {
    await this.closing;
    let opened: OpenIndex | undefined;
    try {
      opened = await openIndex(this.place, SCHEMA);
      return { ...opened, tables: new Tables(opened.file, this.broker, this.keys) };
    } catch (error) {
      await opened?.close({ discard: faultOf(error).kind === "wrong" }).catch(() => {});
      throw faultOf(error);
    }
  }

  private letGo(discard: boolean): void {
    const { opening } = this;
    this.opening = undefined;
    if (opening) this.closing = opening.then((opened) => opened.close({ discard })).catch(() => {});
  }
}
