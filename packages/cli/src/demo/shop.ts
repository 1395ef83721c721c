import { run as runExport } from "@cartwire/cdp-order-adapter/commands/export";
import { pollCheckouts } from "@cartwire/checkout-poller/commands/poll";
import { say, table } from "@cartwire/commands/output";
import { HOUR, isoTime } from "@cartwire/contracts";
import { askReconciler } from "@cartwire/reconciler/commands/jobs";
import { sampleCheckout, sampleOrder } from "@cartwire/sandbox";
import { showFile } from "./orders.ts";
import { eventually, expectSame, type Stage } from "./scene.ts";

const IMAGES = ["https://cdn.example.com/tea.png", "https://cdn.example.com/mug.png"];

export async function playCheckout({ partners: { admin, cloud, cdp }, data }: Stage): Promise<void> {
  const earlier = isoTime(Date.now() - 2 * HOUR);
  admin.products.push(...IMAGES.map((src, index) => ({ id: 501 + index, image: { src } })));
  admin.checkouts.push(sampleCheckout(9001, { created_at: earlier, updated_at: earlier }));

  say("\nA checkout has lain still for two hours. `cartwire checkouts poll` finds it:\n");
  await pollCheckouts({ data });
  const reminders = (): typeof cloud.entries =>
    cloud.entries.filter((entry) => entry.EventDefinitionKey === "APIEvent-checkout-known");
  await eventually("The list of reminders", () => reminders().map((entry) => entry.ContactKey), [
    cdp.profiles[0].IndividualId,
  ]);

  const columns = ["line_items-title", "line-items-image_url"];
  const lines: string[][] = reminders()[0]?.Data.line_items.map((line: Record<string, string>) =>
    columns.map((name) => line[name]),
  );
  say(`\nMarketing Cloud has it, with its images:\n\n${table(columns, lines)}`);
  expectSame(
    "The list of images",
    lines.map(([, image]) => image),
    IMAGES,
  );
}

export async function playMissedOrder({ partners, data }: Stage): Promise<void> {
  const now = isoTime(Date.now());
  partners.admin.orders.push(
    sampleOrder(1006, { created_at: now, updated_at: now, financial_status: "pending" }),
  );
  const shown = (await partners.orderFiles()).length;

  say("\nThe shop takes order #1006 and sends no webhook. `cartwire reconcile` and another export:\n");
  await askReconciler("reconcile", { data });
  say();
  await runExport({ data });
  const files = (await partners.orderFiles()).slice(shown);
  files.forEach(showFile);
  const lines = files.flatMap(({ rows }) => rows).filter(({ id }) => id === "1006");
  expectSame("The number of its rows", lines.length, 2);
}
