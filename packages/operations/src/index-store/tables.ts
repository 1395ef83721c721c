import type { Keyring } from "@cartwire/catalog";
import type { Broker } from "@cartwire/runtime";
import { KEYS_SCHEMA } from "./event-keys.ts";
import { EVENTS_SCHEMA, EventTable } from "./event-table.ts";
import { COVERAGE_SCHEMA, InboxCoverage } from "./inbox-coverage.ts";
import type { IndexFile } from "./index-file.ts";
import { MESSAGES_SCHEMA, MessageTable } from "./message-table.ts";
import { MINUTES_SCHEMA, Minutes } from "./minutes.ts";
import { POSITIONS_SCHEMA, Positions } from "./positions.ts";
import { HOLDERS_SCHEMA, RecordHolders } from "./record-holders.ts";
import { TOPICS_SCHEMA, Topics } from "./topics.ts";

/** A file with any other text is built again. Raise the number when the same tables come to mean something else. */
export const SCHEMA = [
  "/* 1 */",
  POSITIONS_SCHEMA,
  KEYS_SCHEMA,
  EVENTS_SCHEMA,
  MINUTES_SCHEMA,
  TOPICS_SCHEMA,
  COVERAGE_SCHEMA,
  MESSAGES_SCHEMA,
  HOLDERS_SCHEMA,
].join(";");

/** All that is in one file of the index. */
export class Tables {
  readonly positions: Positions;
  readonly events: EventTable;
  readonly minutes: Minutes;
  readonly topics: Topics;
  readonly coverage: InboxCoverage;
  readonly messages: MessageTable;
  readonly holders: RecordHolders;
  /** How far searches have read events that wait for the router. */
  unroutedThrough = 0;

  constructor(
    readonly file: IndexFile,
    readonly broker: Broker,
    readonly keys: () => Promise<Keyring>,
  ) {
    this.positions = new Positions(file, broker);
    this.events = new EventTable(file);
    this.minutes = new Minutes(file);
    this.topics = new Topics(file);
    this.coverage = new InboxCoverage(file);
    this.messages = new MessageTable(file);
    this.holders = new RecordHolders(file, broker, keys);
  }
}
