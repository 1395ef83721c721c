import {
  type CdpOrderFile,
  decodeRouted,
  encodeFrame,
  entityVersion,
  Order,
  type Routed,
  sameContent,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { type Context, type Delivery, done, fail, type Outcome, skip } from "@cartwire/runtime";
import { EXPORTED_ORDERS, judge, ledgerKey, linesChangedDetail } from "./ledger.ts";
import { lineSet } from "./lines.ts";
import { StagedHead } from "./staged.ts";

export function readOrder(data: Uint8Array): Routed<Order> {
  return decodeRouted(Order, data);
}

/** Sets an order aside for its file. The export judges it again; judging here only tells the operator sooner. */
export async function stageOrder(
  { broker, config }: Context,
  destination: CdpOrderFile,
  openFirstWindow: (store: string) => Promise<void>,
  { head, entity: order }: Routed<Order>,
  delivery: Delivery,
): Promise<Outcome> {
  await config.requireStore(head.store);

  const staged = StagedHead.parse({
    ...head,
    createdAt: order.created_at ?? "",
    version: entityVersion(order, head),
    lineSet: lineSet(order),
  });
  const ledger = await broker.bucket(EXPORTED_ORDERS);
  const exported = (await ledger.get(ledgerKey(destination.id, head.store, order.id)))?.value;
  const verdict = judge(staged, exported, destination.sendChangedLines);
  if (verdict === "lines-changed") return fail(verdict, linesChangedDetail(exported));
  if (verdict === "not-newer" && exported) {
    return skip(
      sameContent(staged.version, exported.version) ? "already-exported" : "superseded",
      exported.file,
    );
  }

  await openFirstWindow(head.store);
  await broker.publish(stagedOrdersStream(destination.id), head.store, encodeFrame(staged, delivery.data), {
    id: delivery.id,
  });
  return done("staged");
}
