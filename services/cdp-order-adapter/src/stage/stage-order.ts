import {
  decodeRouted,
  encodeFrame,
  encodeRouted,
  entityVersion,
  Order,
  type Routed,
  type Store,
  sameContent,
  stagedOrdersStream,
} from "@cartwire/contracts";
import type { CdpOrderFile } from "@cartwire/contracts/order-file";
import { type Context, type Delivery, done, fail, type Outcome, skip } from "@cartwire/runtime";
import type { OrderCsv } from "../csv/order-rows.ts";
import { EXPORTED_ORDERS, isDue, ledgerKey, linesChangedDetail } from "./ledger.ts";
import { linesToSend } from "./lines.ts";
import { StagedHead } from "./staged.ts";

export function readOrder(data: Uint8Array): Routed<Order> {
  return decodeRouted(Order, data);
}

export interface Staging {
  openFirstWindow(store: string): Promise<void>;
  csvOf(store: Store): OrderCsv;
}

/** Sets an order aside for its file. The export judges it again; judging here only tells the operator sooner. */
export async function stageOrder(
  { broker, config }: Context,
  destination: CdpOrderFile,
  { openFirstWindow, csvOf }: Staging,
  message: Routed<Order>,
  delivery: Delivery,
): Promise<Outcome> {
  const { head, entity: order } = message;
  const csv = csvOf(await config.requireStore(head.store));

  const staged = StagedHead.parse({
    ...head,
    createdAt: order.created_at ?? "",
    version: entityVersion(order, head),
    isCanonical: true,
  });
  const ledger = await broker.bucket(EXPORTED_ORDERS);
  const exported = (await ledger.get(ledgerKey(destination.id, head.store, order.id)))?.value;
  if (exported && !isDue(staged, exported, destination.sendChangedLines)) {
    return skip(
      sameContent(staged.version, exported.version) ? "already-exported" : "superseded",
      exported.file,
    );
  }
  const lines = linesToSend(order, exported, destination.sendChangedLines);
  if (!lines) return fail("lines-changed", linesChangedDetail(exported));
  if (csv.canFail) await csv.rows(message, lines.numbered);

  await openFirstWindow(head.store);
  await broker.publish(
    stagedOrdersStream(destination.id),
    head.store,
    encodeFrame(staged, encodeRouted(message)),
    {
      id: delivery.id,
    },
  );
  return done("staged");
}
