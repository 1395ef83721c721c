import { type Order, type Routed, sameContent } from "@cartwire/contracts";
import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { fail, Interruption, type Outcome } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import type { OrderCsv } from "../csv/order-rows.ts";
import { EXPORTED_ORDERS, type Exported, isDue, ledgerKey, linesChangedDetail } from "../stage/ledger.ts";
import { type Lines, linesToSend } from "../stage/lines.ts";
import { stagedOrder } from "../stage/staged.ts";
import type { Choices } from "./choices.ts";
import { indexWindow, type Versions } from "./index-window.ts";
import { type Load, readWindow } from "./read-window.ts";
import type { Target } from "./target.ts";

const ORDERS_AT_ONCE = 64;

/** The rows of a window's file, an order at a time. */
export async function* chooseOrders(
  target: Target,
  csv: OrderCsv,
  window: ClosedWindow,
  choices: Choices,
): AsyncGenerator<string[]> {
  for await (const { orders, load } of readWindow(target, await indexWindow(target, window))) {
    const chosen = pMapIterable(orders, (versions) => choose(target, csv, window, versions, load, choices), {
      concurrency: ORDERS_AT_ONCE,
    });
    for await (const rows of chosen) {
      target.signal.throwIfAborted();
      if (rows) yield rows;
    }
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

/** Picks the newest version that may be sent, and notes it for the ledger. */
async function choose(
  target: Target,
  csv: OrderCsv,
  window: ClosedWindow,
  versions: Versions,
  load: Load,
  choices: Choices,
): Promise<string[] | undefined> {
  const { context, destination, store } = target;
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const newest = await load(versions[0]);
  const key = ledgerKey(destination.id, store.id, newest.head.entityId, window.shadow);
  const before = (await ledger.get(key))?.value;
  // Format 1 wrote the ledger while it built, and may have been stopped for the upgrade in this window.
  if (before?.window === window.name)
    return before.file === window.name
      ? csv.rows(stagedOrder(await load(before.seq)), before.numbered)
      : undefined;

  for (const seq of versions) {
    const staged = seq === versions[0] ? newest : await load(seq);
    if (!isDue(staged.head, before, destination.sendChangedLines)) continue;
    const { version, force } = staged.head;
    const found = await rowsFor(target, csv, stagedOrder(staged), before);
    if ("kind" in found) continue;
    const { lines, rows } = found;
    // The same content under a later trigger needs no row, but still outranks what was triggered in between.
    const isRepeat =
      before && !force && sameContent(version, before.version) && lines.lineSet === before.lineSet;
    const addsLines = (lines.heldBack?.length ?? 0) > (before?.heldBack?.length ?? 0) || undefined;
    const file = isRepeat ? before.file : window.name;
    choices.add(key, { version, addsLines, file, window: window.name, seq, ...lines });
    return isRepeat ? undefined : rows;
  }
  return undefined;
}
