import { type ClosedWindow, digestOf, sameContent, stagedOrdersStream } from "@cartwire/contracts";
import { writeDeadLetter } from "@cartwire/runtime";
import pMap from "p-map";
import { EXPORTED_ORDERS, ledgerKey, linesChangedDetail } from "../stage/ledger.ts";
import { readStaged, type Staged } from "../stage/staged.ts";
import type { Target } from "./target.ts";

/** After the file is sent: gives every staged version of the window its last outcome, then lets go of them. */
export async function settleWindow(target: Target, window: ClosedWindow): Promise<void> {
  const { context, destination, store } = target;
  let firstLeft = window.throughSeq + 1;
  const behindFirstLeft: number[] = [];

  async function* inWindow(): AsyncGenerator<Staged> {
    for await (const staged of readStaged(context.broker, destination.id, store.id, window)) {
      target.signal.throwIfAborted();
      if (!staged.inWindow) firstLeft = Math.min(firstLeft, staged.seq);
      else if (staged.seq > firstLeft) behindFirstLeft.push(staged.seq);
      if (staged.inWindow) yield staged;
    }
  }
  await pMap(inWindow(), (staged) => settleVersion(target, window, staged), { concurrency: 128 });

  const { streams } = context.broker.manager;
  const { name, prefix } = stagedOrdersStream(destination.id);
  // To the server, "before 1" means everything.
  if (firstLeft > 1) await streams.purge(name, { filter: `${prefix}.${store.id}`, seq: firstLeft });
  await pMap(behindFirstLeft, (seq) => streams.deleteMessage(name, seq, false), { concurrency: 16 });
}

async function settleVersion(
  { context, destination, store }: Target,
  window: ClosedWindow,
  staged: Staged,
): Promise<void> {
  const { head, body, seq } = staged;
  const queue = destination.id;
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const exported = (await ledger.get(ledgerKey(queue, store.id, head.entityId)))?.value;

  // The newest version that could be sent is in the ledger, so only its lines can have held back a newer one.
  if (!exported || head.version > exported.version) {
    const failure = {
      ...head,
      queue,
      reason: "lines-changed",
      detail: linesChangedDetail(exported),
      attempts: 1,
    };
    return writeDeadLetter(context, failure, body, digestOf(queue, window.name, String(seq)));
  }
  const sent = exported.file === window.name && exported.seq === seq;
  const passedOver = sameContent(head.version, exported.version) ? "already-exported" : "superseded";
  await context.trail.record(head, {
    queue,
    outcome: sent ? "done" : "skip",
    reason: sent ? "exported" : passedOver,
    detail: exported.file,
  });
}
