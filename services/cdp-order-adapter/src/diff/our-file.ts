import {
  decodeFrame,
  Envelope,
  entityVersion,
  INBOX,
  isKeptBack,
  nameOf,
  Order,
  type Routed,
} from "@cartwire/contracts";
import { type Evaluator, jsonOf, packPayload, plan } from "@cartwire/mapping";
import { inboxTime } from "@cartwire/operations";
import { decodeEvent } from "@cartwire/providers";
import { Interruption, readStream } from "@cartwire/runtime";
import { orderCsv } from "../csv/order-rows.ts";
import type { Target } from "../export/target.ts";
import { EXPORTED_ORDERS, ledgerKey } from "../stage/ledger.ts";
import { allLines, linesToSend } from "../stage/lines.ts";
import { addRow, type Orders } from "./their-file.ts";
import type { Window } from "./window.ts";

/** The order in a message of the inbox, as the router would hand it to this destination. */
async function routed(
  { context, destination, store }: Target,
  evaluator: Evaluator,
  data: Uint8Array,
): Promise<Routed<Order> | undefined> {
  const { head, body } = decodeFrame(Envelope, data);
  const decoded = decodeEvent(head, body, store.inbound);
  if (head.hint || !decoded.ok || isKeptBack(store, decoded.event, decoded.entity)) return undefined;
  const { event, entity } = decoded;
  const said = { ...head, event, storeName: nameOf(store) };
  const [decision] = await plan(context.config.current, evaluator, {
    ...said,
    only: [destination.id],
    json: jsonOf(event, entity, body),
    original: () => body.toString(),
  });
  if (decision?.verdict !== "send") return undefined;
  const about = { entityId: entity.id, destination: destination.id, payload: packPayload(body) };
  return { head: { ...said, ...about }, entity: Order.parse(entity) };
}

/**
 * The archived file is encrypted for the CDP alone, so ours is made again from the inbox, with today's routes and
 * columns. `failures` are the orders for which a column gave an error.
 */
export async function buildOurFile(
  target: Target,
  evaluator: Evaluator,
  { from, to }: Window,
): Promise<Orders & { failures: Map<string, string> }> {
  const { context, destination, store } = target;
  const csv = orderCsv(destination, store, context.mapper);
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const ours = { names: csv.names, rows: new Map<string, string[]>(), failures: new Map<string, string>() };
  const versions = new Map<string, string>();
  const range = {
    subject: `${INBOX.prefix}.${store.id}.order.>`,
    fromTime: inboxTime(from),
    batch: 64,
  };

  for await (const { data } of readStream(context.broker, INBOX.name, range)) {
    const { receivedAt } = decodeFrame(Envelope, data).head;
    const message = receivedAt >= from && receivedAt < to ? await routed(target, evaluator, data) : undefined;
    if (!message) continue;
    const { head, entity: order } = message;
    const version = entityVersion(order, head);
    if (version <= (versions.get(order.id) ?? "")) continue;
    versions.set(order.id, version);
    const exported = (await ledger.get(ledgerKey(destination.id, store.id, order.id, destination.shadow)))
      ?.value;
    const { numbered } = linesToSend(order, exported, destination.sendChangedLines) ?? allLines(order);
    ours.rows.delete(order.id);
    ours.failures.delete(order.id);
    try {
      for (const cells of await csv.cells(message, numbered)) addRow(ours, order.id, cells);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      ours.failures.set(order.id, error.message);
    }
  }
  return ours;
}
