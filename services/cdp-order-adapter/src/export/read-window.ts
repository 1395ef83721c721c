import { type Frame, MEBIBYTE, ownFrame, stagedOrdersStream } from "@cartwire/contracts";
import { readMessage, readStream } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import type { StagedHead } from "../stage/staged.ts";
import type { Versions, WindowIndex } from "./index-window.ts";
import type { Target } from "./target.ts";

const ORDERS_IN_BLOCK = 600;
/** What a block may read ahead. Orders with thousands of lines are fetched when they are needed. */
const MAX_BLOCK_BYTES = 4 * MEBIBYTE;
/** Fetching one message by itself costs about as much as streaming this many. */
const COST_OF_ONE = 3;
/** Streaming has a fixed price too, since a consumer is made and deleted. */
const MIN_RUN = 32;

export type Load = (seq: number) => Promise<Frame<StagedHead>>;

export interface Block {
  orders: Versions[];
  load: Load;
}

/**
 * A window's orders, a block at a time. Each order's newest version is nearly always the one that is sent, so those
 * are read ahead as a stream wherever they lie close together, as they do in a backfill.
 */
export function readWindow(target: Target, index: WindowIndex): AsyncIterable<Block> {
  return pMapIterable(inBlocks(index.orders), (block) => readAhead(target, block, index), {
    concurrency: 1,
    backpressure: 2,
  });
}

function* inBlocks(orders: Iterable<Versions>): Generator<Versions[]> {
  const block: Versions[] = [];
  for (const versions of orders) if (block.push(versions) === ORDERS_IN_BLOCK) yield block.splice(0);
  yield block;
}

/** Sequences that lie so close together that reading all between them is the quicker way. */
function denseRuns(seqs: number[], spacing: number): Versions[] {
  const runs: Versions[] = [];
  for (const seq of seqs.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && (seq - run[0]) / spacing <= COST_OF_ONE * run.length + MIN_RUN) run.push(seq);
    else runs.push([seq]);
  }
  return runs.filter((run) => run.length >= MIN_RUN);
}

async function readAhead(
  { context: { broker }, destination, store }: Target,
  orders: Versions[],
  { spacing, mostBytes }: WindowIndex,
): Promise<Block> {
  const { name, prefix } = stagedOrdersStream(destination.id);
  const ahead = new Map<number, Uint8Array>();
  const batch = Math.min(200, Math.ceil(MAX_BLOCK_BYTES / mostBytes));
  let bytes = 0;
  for (const run of denseRuns(
    orders.map(([newest]) => newest),
    spacing,
  )) {
    const [wanted, fromSeq, throughSeq] = [new Set(run), run[0], Math.max(...run)];
    const range = { subject: `${prefix}.${store.id}`, fromSeq, throughSeq, batch };
    if (bytes > MAX_BLOCK_BYTES) break;
    for await (const { seq, data } of readStream(broker, name, range)) {
      if (wanted.has(seq)) ahead.set(seq, data);
      // What is not wanted shares its buffer with what is.
      bytes += data.length;
      if (seq === throughSeq || bytes > MAX_BLOCK_BYTES) break;
    }
  }

  async function load(seq: number): Promise<Frame<StagedHead>> {
    const data = ahead.get(seq) ?? (await readMessage(broker, name, { seq }))?.data;
    ahead.delete(seq);
    if (!data) throw new Error("a staged order has gone while its file was being built");
    return ownFrame(data);
  }
  return { orders, load };
}
