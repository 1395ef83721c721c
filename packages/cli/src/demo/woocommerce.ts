import { run as runExport } from "@cartwire/cdp-order-adapter/commands/export";
import { say } from "@cartwire/commands/output";
import { sampleWooOrder, wooHeaders } from "@cartwire/sandbox";
import { showFile, shownCells } from "./orders.ts";
import { eventually, expectSame, type Stage } from "./scene.ts";

export async function playWooCommerce({ shop, gateway, partners, data }: Stage): Promise<void> {
  say("\nA WooCommerce store sends an order:");
  const body = JSON.stringify(sampleWooOrder(501));
  const headers = wooHeaders("order.created", body, shop.secret);
  const { status } = await fetch(`${gateway}/webhooks/woocommerce/acme-de`, {
    method: "POST",
    body,
    headers,
  });
  say(`  ${status}  order.created    #501\n`);
  expectSame("The answer", status, 200);

  await runExport({ data, store: "acme-de" });
  const files = (await partners.orderFiles("DEU")).filter(({ rows }) => rows.length > 0);
  files.forEach(showFile);
  expectSame("Its file", files.flatMap(shownCells), [
    ["501", "2026-03-02T09:15:00", "paid", "DEUACMWOOC41", "1", "Tee & Tasse"],
  ]);

  const { received } = partners.warehouse;
  await eventually("The webhook", () => received.map((one) => one.body), [{ order: "#501", total: "18.00" }]);
  say(
    "\nA route filtered and reshaped it for a webhook, whose signature the standardwebhooks library verified:\n",
  );
  say(`  ${received[0]?.id}  ${JSON.stringify(received[0]?.body)}`);

  const landed = (): string[] =>
    ["1", "2", "3"].flatMap((id) => [...(partners.actito.tables.rows[id]?.keys() ?? [])]);
  await eventually("What Actito holds", landed, ["buyer@example.com", "acme-de-501", "acme-de-501-1"]);
  say(`\nActito has the profile, the order and its line: ${landed().join(", ")}`);
}
