import {
  type Customer,
  consentVersion,
  type EventName,
  entityKind,
  entityVersion,
  type Version,
} from "@cartwire/contracts";
import { decodeEvent } from "@cartwire/providers";
import pMap from "p-map";
import { plainHash } from "../index-store/event-keys.ts";
import type { EventTable, Row } from "../index-store/event-table.ts";
import type { Original } from "./original.ts";
import type { Loaded } from "./summary.ts";

const MAX_VERSIONS = 200;

/** One event of an order, a customer or a checkout. */
export interface Sibling extends Loaded {
  row: Row;
  original: Original;
  event: EventName;
  entity: { id: string };
  version: Version;
}

/** Undefined for an event whose payload has gone or cannot be read. */
export function asSibling(row: Row, loaded: Loaded | undefined): Sibling | undefined {
  if (!loaded?.original || loaded.original.head.hint) return undefined;
  const { original } = loaded;
  const decoded = decodeEvent(original.head, original.body);
  if (!decoded.ok) return undefined;
  const { event, entity } = decoded;
  const cause = { ...original.head, event };
  const version =
    event === "customer.consent_updated"
      ? consentVersion(entity, cause)
      : entityVersion(entity as Customer, cause);
  return { ...loaded, row, original, event, entity, version };
}

/** The newest events of the same entity in the same store, this one among them, in the order of their arrival. */
export async function siblingsOf(
  table: EventTable,
  load: (row: Row) => Promise<Loaded | undefined>,
  own: Sibling,
): Promise<Sibling[]> {
  const kind = entityKind(own.event);
  const rows: Row[] = [];
  const same = { hashes: [plainHash(own.entity.id)], store: own.original.head.store };
  for await (const row of kind ? table.matching(same) : [])
    if (
      row.id !== own.row.id &&
      entityKind(row.event ?? undefined) === kind &&
      rows.push(row) === MAX_VERSIONS
    )
      break;
  const others = await pMap(rows, async (row) => asSibling(row, await load(row)), { concurrency: 8 });
  return [own, ...others.filter((one): one is Sibling => one?.entity.id === own.entity.id)].sort(
    (a, b) => (a.row.inboxSeqs[0] ?? 0) - (b.row.inboxSeqs[0] ?? 0),
  );
}
