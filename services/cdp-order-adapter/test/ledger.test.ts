import { encodeFrame, stagedOrdersStream } from "@cartwire/contracts";
import { cells, startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { expect, test } from "vitest";
import { EXPORTED_ORDERS, ledgerKey } from "../src/stage/ledger.ts";

const services = ["shopify-gateway", "router", "cdp-order-adapter"];

test("the ledger says what the file held, once it is sent, although the settings have changed since its build", async () => {
  const system = await startOrderSystem({ services });
  const { post, drained, nextFile, exportNow, sftp, files, broker, configure, configFor } = system;
  const record = async (id) =>
    (await (await broker.bucket(EXPORTED_ORDERS)).get(ledgerKey("cdp", "acme-fr", id)))?.value;
  await post("orders/create", version(1, 0));
  await nextFile();

  sftp.fault = () => "deny";
  await post("orders/updated", version(1, 5, { line_items: [{ id: 1 }, { id: 2 }] }));
  await post("orders/create", version(2, 0));
  expect((await exportNow())[0].error).toMatch(/denied/i);
  expect(await record("2")).toBeUndefined();

  // A repeat that comes while the file is owed must not go into the next one too.
  await post("orders/updated", version(2, 0));
  await drained("cdp");
  await configure(configFor({ sendChangedLines: true }));
  sftp.fault = undefined;
  await exportNow();
  const [, owed, ...later] = await files();
  expect(cells(owed, "id", "line_items-id")).toEqual(["1 1", "2 1"]);
  expect(later.flatMap(({ rows }) => rows)).toEqual([]);
  expect(await record("1")).toMatchObject({ file: owed.name, numbered: ["0:1"], heldBack: ["0:2"] });
});

test("an order that format 1 staged as it was published is made canonical for its row", async () => {
  const { broker, nextFile, clock } = await startOrderSystem({ services });
  const receivedAt = new Date(clock.now() - 1000).toISOString();
  const tracking = {
    eventId: "e",
    correlationId: "c",
    store: "acme-fr",
    event: "order.created",
    entityId: "7",
  };
  const head = { ...tracking, schemaVersion: 1, origin: "webhook", provider: "shopify", receivedAt };
  const order = { id: 7, created_at: "2026-03-02T10:00:00+01:00", line_items: [{ id: 1 }] };
  const queued = encodeFrame(
    { ...head, topic: "orders/create", deliveryId: "d", destination: "cdp" },
    JSON.stringify(order),
  );
  const staged = encodeFrame({ ...tracking, receivedAt, createdAt: "", version: "1" }, queued);
  await broker.publish(stagedOrdersStream("cdp"), "acme-fr", staged, { id: "staged" });
  expect(await nextFile("id", "order_date")).toEqual(["7 2026-03-02T09:00:00"]);
});
