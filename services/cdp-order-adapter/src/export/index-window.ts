import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { readStaged } from "../stage/staged.ts";
import type { Target } from "./target.ts";
import { TextStore } from "./text-store.ts";

/** The sequences of an order's staged versions, newest first. */
export type Versions = [number, ...number[]];

export interface WindowIndex {
  orders: Iterable<Versions>;
  /** How far apart the store's messages lie on average, in the stream that all stores share. */
  spacing: number;
  /** The size of the largest. */
  mostBytes: number;
}

interface Entry {
  place: number;
  id: string;
  version: string;
  createdAt: string;
  seq: number;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

const newestFirst = (a: Entry, b: Entry): number => compare(b.version, a.version) || a.seq - b.seq;
const inFileOrder = (a: Entry, b: Entry): number => compare(a.createdAt, b.createdAt) || compare(a.id, b.id);

/**
 * The orders of a window, by creation time and id. This is all of a window that is held in memory: about 100 bytes
 * for each version while it is sorted, and after that only its sequence.
 */
export async function indexWindow(
  { context, destination, store }: Target,
  window: ClosedWindow,
): Promise<WindowIndex> {
  const texts = new TextStore();
  const places: number[] = [];
  let mostBytes = 0;
  for await (const { head, body, seq, inWindow } of readStaged(
    context.broker,
    destination.id,
    store.id,
    window,
  )) {
    if (inWindow) places.push(texts.add(JSON.stringify([head.entityId, head.version, head.createdAt, seq])));
    mostBytes = Math.max(mostBytes, body.length);
  }

  function entryAt(place = 0): Entry {
    const [id, version, createdAt, seq] = JSON.parse(texts.at(place));
    return { place, id, version, createdAt, seq };
  }

  const spacing = places.length && (entryAt(places.at(-1)).seq - entryAt(places[0]).seq + 1) / places.length;
  // Each text begins with its id, so this brings an order's versions together.
  places.sort((a, b) => compare(texts.at(a), texts.at(b)));
  // From here on an order is a run in `places` and `seqs`, and is known by where that starts.
  const starts: number[] = [];
  const [seqs, lengths] = [new Float64Array(places.length), new Uint32Array(places.length)];
  let start = 0;
  for (const versions of byOrder(places, entryAt)) {
    starts.push(start);
    lengths[start] = versions.length;
    for (const { place, seq } of versions.sort(newestFirst)) [places[start], seqs[start++]] = [place, seq];
  }
  starts.sort((a, b) => inFileOrder(entryAt(places[a]), entryAt(places[b])));
  return { orders: runsOf(seqs, starts, lengths), spacing, mostBytes };
}

function* byOrder(places: number[], entryAt: (place: number) => Entry): Generator<Entry[]> {
  const run: Entry[] = [];
  for (const place of places) {
    const entry = entryAt(place);
    if (run[0] && run[0].id !== entry.id) yield run.splice(0);
    run.push(entry);
  }
  if (run.length > 0) yield run;
}

/** It stands apart so that it keeps none of the texts alive. */
function* runsOf(seqs: Float64Array, starts: number[], lengths: Uint32Array): Generator<Versions> {
  for (const start of starts) yield [...seqs.subarray(start, start + (lengths[start] ?? 0))] as Versions;
}
