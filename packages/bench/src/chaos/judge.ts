import type { Stage } from "./faults/fault.ts";
import { judgeInbox, readInbox } from "./inbox.ts";
import { httpPartners } from "./partners.ts";
import type { System } from "./system.ts";

/** Prints the run's counts, and gives every broken promise. */
export async function judge(stage: Stage<System>): Promise<string[]> {
  const { system, shops, watch, partners, windows, deltas, alerts } = stage;
  const { accepted } = shops;
  const inbox = await readInbox(system.broker);
  const outlets = [...watch.outlets, ...watch.held()];
  const { cloud, mailbox } = partners;
  console.log(
    `\n${shops.confirmed} events got a 2xx, in ${shops.deliveries} deliveries and after ${shops.refusals} failed tries. ${accepted.length - shops.confirmed} had no webhook.`,
  );
  console.log(`  inbox: ${inbox.held.length} webhooks, and ${inbox.dropped} dropped when it was full`);
  for (const { terms, size } of outlets) console.log(`  ${terms.name}: ${size} entities`);
  console.log(`  order files: ${windows.closedAt.length} windows`);
  console.log(`  deltas: ${deltas.sent.size}`);
  console.log(`  alerts: ${alerts.size} that had to come, and ${mailbox.mails.length} mails in all`);
  const fired = cloud.requests.filter(({ path }) => path.endsWith("/events")).length;
  console.log(
    `Calls that went out again, for want of an answer: ${watch.steady.repeats + watch.ailing.repeats} webhooks and ${fired - cloud.entries.length} journey entries.`,
  );
  return [
    ...system.fallen.map((name) => `${name} ended by itself`),
    ...judgeInbox(inbox, accepted, stage.inboxMayDrop),
    ...outlets.flatMap((outlet) => outlet.findings(accepted)),
    ...(await windows.findings(accepted)),
    ...(await deltas.findings()),
    ...alerts.findings(),
    ...httpPartners(partners).flatMap(({ complaints }) => complaints),
  ];
}
