import {
  type ClosedWindow,
  decodeFrame,
  type Order,
  sameContent,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { pMapIterable } from "p-map";
import { EXPORTED_ORDERS, type Exported, judge, ledgerKey } from "../stage/ledger.ts";
import { numberLines } from "../stage/lines.ts";
import { readOrder } from "../stage/stage-order.ts";
import { readStaged, StagedHead } from "../stage/staged.ts";
import type { Target } from "./target.ts";

const ORDERS_AT_ONCE = 32;

interface Candidate extends Pick<StagedHead, "version" | "lineSet" | "createdAt" | "force"> {
  seq: number;
}

/** An order's id and its staged versions, newest first. */
type Versions = [id: string, candidates: Candidate[]];

export interface Chosen {
  order: Order;
  numbered: string[];
}

function pack(candidates: Candidate[]): string {
  return JSON.stringify(
    candidates.map(({ seq, version, lineSet, createdAt, force }) => [
      seq,
      version,
      lineSet,
      createdAt,
      force,
    ]),
  );
}

function unpack(json: string): Candidate[] {
  const rows: [number, string, string, string, Candidate["force"] | null][] = JSON.parse(json);
  return rows.map(([seq, version, lineSet, createdAt, force]) => ({
    seq,
    version,
    lineSet,
    createdAt,
    force: force ?? undefined,
  }));
}

function compare(a = "", b = ""): number {
  return a < b ? -1 : Number(a > b);
}

/** The orders of a window's file, by creation time and id. Only an index of the window is held in memory. */
export async function* chooseOrders(target: Target, window: ClosedWindow): AsyncGenerator<Chosen> {
  const orders = await indexWindow(target, window);
  const choices = pMapIterable(orders, (versions) => choose(target, window, versions), {
    concurrency: ORDERS_AT_ONCE,
  });
  for await (const chosen of choices) {
    target.signal.throwIfAborted();
    if (chosen) yield chosen;
  }
}

async function indexWindow(
  { context, destination, store }: Target,
  window: ClosedWindow,
): Promise<Iterable<Versions>> {
  // As JSON, an order's versions take less than half the memory of objects.
  const index = new Map<string, string>();
  const versionsOf = (id: string): Candidate[] => unpack(index.get(id) ?? "[]");
  for await (const { head, seq, inWindow } of readStaged(context.broker, destination.id, store.id, window)) {
    if (!inWindow) continue;
    const { entityId, version, lineSet, createdAt, force } = head;
    const versions = [...versionsOf(entityId), { seq, version, lineSet, createdAt, force }];
    index.set(entityId, pack(versions.sort((a, b) => compare(b.version, a.version))));
  }
  const ids = Array.from(index.keys(), (id) => ({ id, createdAt: versionsOf(id)[0]?.createdAt }))
    .sort((a, b) => compare(a.createdAt, b.createdAt) || compare(a.id, b.id))
    .map(({ id }) => id);
  return (function* (): Generator<Versions> {
    for (const id of ids) yield [id, versionsOf(id)];
  })();
}

/** Picks the newest version that may be sent and notes it in the ledger, once per window however often it runs. */
async function choose(
  target: Target,
  window: ClosedWindow,
  [id, candidates]: Versions,
): Promise<Chosen | undefined> {
  const { context, destination, store } = target;
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const key = ledgerKey(destination.id, store.id, id);
  const stored = await ledger.get(key);
  const before = stored?.value;
  if (before?.window === window.name) {
    return before.file === window.name
      ? { order: await loadOrder(target, before.seq), numbered: before.numbered }
      : undefined;
  }

  const best = candidates.find(
    (candidate) => judge(candidate, before, destination.sendChangedLines) === "send",
  );
  if (!best) return undefined;
  const order = await loadOrder(target, best.seq);
  const { version, lineSet, seq } = best;
  // The same content under a later trigger needs no row, but still outranks what was triggered in between.
  const file = before && !best.force && sameContent(version, before.version) ? before.file : window.name;
  const numbered = numberLines(before?.numbered ?? [], order);
  const record: Exported = { version, lineSet, numbered, file, window: window.name, seq };
  if (!(await ledger.swap(key, record, stored?.revision ?? 0)))
    throw new Error("another process took over the export");
  return file === window.name ? { order, numbered } : undefined;
}

async function loadOrder({ context, destination }: Target, seq: number): Promise<Order> {
  const message = await context.broker.manager.streams.getMessage(stagedOrdersStream(destination.id).name, {
    seq,
  });
  if (!message) throw new Error("a staged order has gone while its file was being built");
  return readOrder(decodeFrame(StagedHead, message.data).body).entity;
}
