import { decodeFrame, type Order, type Routed, sameContent, stagedOrdersStream } from "@cartwire/contracts";
import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { fail, Interruption, type Outcome } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import type { OrderCsv } from "../csv/order-rows.ts";
import { EXPORTED_ORDERS, type Exported, isDue, ledgerKey, linesChangedDetail } from "../stage/ledger.ts";
import { type Lines, linesToSend } from "../stage/lines.ts";
import { readOrder } from "../stage/stage-order.ts";
import { StagedHead } from "../stage/staged.ts";
import { indexWindow, type Versions } from "./index-window.ts";
import type { Target } from "./target.ts";

const ORDERS_AT_ONCE = 32;

/** The rows of a window's file, an order at a time. */
export async function* chooseOrders(
  target: Target,
  csv: OrderCsv,
  window: ClosedWindow,
): AsyncGenerator<string[]> {
  const orders = await indexWindow(target, window);
  const choices = pMapIterable(orders, (versions) => choose(target, csv, window, versions), {
    concurrency: ORDERS_AT_ONCE,
  });
  for await (const rows of choices) {
    target.signal.throwIfAborted();
    if (rows) yield rows;
  }
}

/** A version's rows, or why it cannot go out. One such order never holds back a file. */
export async function rowsFor(
  { destination }: Target,
  csv: OrderCsv,
  message: Routed<Order>,
  exported: Exported | undefined,
): Promise<{ lines: Lines; rows: string[] } | Outcome> {
  const lines = linesToSend(message.entity, exported, destination.sendChangedLines);
  if (!lines) return fail("lines-changed", linesChangedDetail(exported));
  try {
    return { lines, rows: await csv.rows(message, lines.numbered) };
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    throw error;
  }
}

/** Picks the newest version that may be sent and notes it in the ledger, once per window however often it runs. */
async function choose(
  target: Target,
  csv: OrderCsv,
  window: ClosedWindow,
  [id, candidates]: Versions,
): Promise<string[] | undefined> {
  const { context, destination, store } = target;
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const key = ledgerKey(destination.id, store.id, id, window.shadow);
  const stored = await ledger.get(key);
  const before = stored?.value;
  if (before?.window === window.name)
    return before.file === window.name
      ? csv.rows(await load(target, before.seq), before.numbered)
      : undefined;

  for (const { version, seq, force } of candidates.filter((one) =>
    isDue(one, before, destination.sendChangedLines),
  )) {
    const found = await rowsFor(target, csv, await load(target, seq), before);
    if ("kind" in found) continue;
    const { lines, rows } = found;
    // The same content under a later trigger needs no row, but still outranks what was triggered in between.
    const isRepeat =
      before && !force && sameContent(version, before.version) && lines.lineSet === before.lineSet;
    const addsLines = (lines.heldBack?.length ?? 0) > (before?.heldBack?.length ?? 0) || undefined;
    const file = isRepeat ? before.file : window.name;
    const record: Exported = { ...lines, version, addsLines, file, window: window.name, seq };
    if (!(await ledger.swap(key, record, stored?.revision ?? 0)))
      throw new Error("another process took over the export");
    return isRepeat ? undefined : rows;
  }
  return undefined;
}

async function load({ context, destination }: Target, seq: number): Promise<Routed<Order>> {
  const message = await context.broker.manager.streams.getMessage(stagedOrdersStream(destination.id).name, {
    seq,
  });
  if (!message) throw new Error("a staged order has gone while its file was being built");
  return readOrder(decodeFrame(StagedHead, message.data).body);
}
