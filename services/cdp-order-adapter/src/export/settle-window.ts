import { digestOf, sameContent, stagedOrdersStream } from "@cartwire/contracts";
import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { fail, keepText, type Outcome, SHADOWED, shadowed, writeDeadLetter } from "@cartwire/runtime";
import pMap from "p-map";
import { type OrderCsv, orderCsv } from "../csv/order-rows.ts";
import { EXPORTED_ORDERS, ledgerKey, linesAddedDetail } from "../stage/ledger.ts";
import { readOrder } from "../stage/stage-order.ts";
import { readStaged, type Staged } from "../stage/staged.ts";
import { recordChoices } from "./choices.ts";
import { rowsFor } from "./choose-orders.ts";
import type { Target } from "./target.ts";

/** After the file is sent: writes the ledger, gives every staged version of the window its last outcome, then lets go of them. */
export async function settleWindow(target: Target, window: ClosedWindow): Promise<void> {
  const { context, destination, store } = target;
  if (window.choices) await recordChoices(context.broker, window.choices, target.signal);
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
  const csv = orderCsv(destination, store, context.mapper);
  await pMap(inWindow(), (staged) => settleVersion(target, csv, window, staged), { concurrency: 128 });

  const { streams } = context.broker.manager;
  const { name, prefix } = stagedOrdersStream(destination.id);
  // To the server, "before 1" means everything.
  if (firstLeft > 1) await streams.purge(name, { filter: `${prefix}.${store.id}`, seq: firstLeft });
  await pMap(behindFirstLeft, (seq) => streams.deleteMessage(name, seq, false), { concurrency: 16 });
}

async function settleVersion(
  target: Target,
  csv: OrderCsv,
  window: ClosedWindow,
  staged: Staged,
): Promise<void> {
  const { context, destination, store } = target;
  const { head, body, seq } = staged;
  const queue = destination.id;
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const exported = (await ledger.get(ledgerKey(queue, store.id, head.entityId, window.shadow)))?.value;
  const report = ({ reason, detail }: Outcome): Promise<void> =>
    writeDeadLetter(
      context,
      { ...head, queue, reason, detail, attempts: 1 },
      body,
      digestOf(queue, window.name, String(seq)),
    );

  // The newest version that could be sent is in the ledger, so a newer one was held back.
  if (!exported || head.version > exported.version) {
    const found = await rowsFor(target, csv, readOrder(body), exported);
    return report(
      "kind" in found ? found : fail("not-exported", "the settings of the time kept it out; retry it"),
    );
  }
  const sent = exported.file === window.name && exported.seq === seq;
  if (sent && exported.addsLines) await report(fail("lines-changed", linesAddedDetail(exported)));
  const passedOver = sameContent(head.version, exported.version) ? "already-exported" : "superseded";
  if (window.shadow) {
    const rows = sent ? await csv.rows(readOrder(body), exported.numbered) : [];
    const { wouldSend } = shadowed([{ what: "these rows", text: csv.header + rows.join("") }]);
    const id = digestOf(queue, window.name, String(seq));
    const shadowSeq = sent ? await keepText(context, "wouldSend", head, wouldSend ?? "", id) : undefined;
    return context.trail.record(head, {
      queue,
      outcome: "skip",
      reason: SHADOWED,
      detail: exported.file,
      shadowSeq,
    });
  }
  await context.trail.record(head, {
    queue,
    outcome: sent ? "done" : "skip",
    reason: sent ? "exported" : passedOver,
    detail: exported.file,
  });
}
