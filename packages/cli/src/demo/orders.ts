import { run as runExport } from "@cartwire/cdp-order-adapter/commands/export";
import { count, say, table } from "@cartwire/commands/output";
import { type ReceivedFile, sampleOrder } from "@cartwire/sandbox";
import { expectSame, post, type Stage } from "./scene.ts";

const SHOWN = [
  "id",
  "order_date",
  "financial_status",
  "customer-id",
  "line_items-line_number",
  "line_items-title",
];

// The orders' dates are long past, so they start no journey.
export const FIRST_ORDER = { topic: "orders/create", body: sampleOrder(1001), id: "delivery-1001" };

const EXPECTED = [
  ["1001", "2026-03-02T09:15:00", "paid", "FRAACMSHPF7001", "1", "Thé vert"],
  ["1001", "2026-03-02T09:15:00", "paid", "FRAACMSHPF7001", "2", 'Mug, 4" wide'],
  ["1002", "2026-03-02T09:15:00", "refunded", "FRAACMSHPF7001", "1", "Thé vert"],
  ["1002", "2026-03-02T09:15:00", "refunded", "FRAACMSHPF7001", "2", 'Mug, 4" wide'],
  ["820982911946154508", "2026-03-02T09:15:00", "paid", "", "1", "'=1+1"],
];

export function shownCells({ rows }: ReceivedFile): (string | undefined)[][] {
  return rows.map((row) => SHOWN.map((column) => row[column]));
}

export function showFile(file: ReceivedFile): void {
  say(`\n${file.name}, checked against its MD5 and decrypted:`);
  say(`${count(file.rows.length, "row")} of ${file.headers.length} columns, among them\n`);
  say(table(SHOWN, shownCells(file)));
}

export async function playOrders({ shop, partners, data }: Stage): Promise<void> {
  const refunded = sampleOrder(1002, {
    financial_status: "refunded",
    updated_at: "2026-03-02T12:00:00+01:00",
  });
  const guest = sampleOrder(1003, {
    id: 820982911946154508n,
    customer: null,
    line_items: [{ id: 1, title: "=1+1" }],
  });

  say("\nThe shop sends orders:");
  await post(shop, "#1001", FIRST_ORDER);
  await post(shop, "#1001 again: a duplicate", FIRST_ORDER);
  await post(shop, "#1002, refunded", { topic: "orders/updated", body: refunded });
  await post(shop, "#1002 as it was before: out of order", {
    topic: "orders/create",
    body: sampleOrder(1002),
  });
  await post(shop, "#1003: a guest, an 18-digit id, a formula for a title", {
    topic: "orders/create",
    body: guest,
  });
  await post(
    { ...shop, secret: "a guess" },
    "#1004, forged",
    { topic: "orders/create", body: sampleOrder(1004) },
    401,
  );

  say("\n`cartwire export run` closes the window and uploads to the sandbox's SFTP server:\n");
  await runExport({ data });
  const files = await partners.orderFiles();
  // There is a second file if the day's cutoff fell into the demo.
  files.forEach(showFile);
  expectSame("The order file", files.flatMap(shownCells), EXPECTED);
}
