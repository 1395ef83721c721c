import { percentile } from "../../measure.ts";
import { until } from "../../rig/process.ts";
import type { Fault, Stage } from "./fault.ts";

/** From the 2xx to the steady receiver, for its next events. A version that a newer one overtook has no time. */
async function p99Over({ shops, watch: { steady } }: Stage, count: number): Promise<number> {
  const events = await shops.next(count, steady.terms.takes);
  await until("the steady receiver", () => !events.some((event) => steady.lacks(event)));
  const times = events.map((event) => (steady.seenAt(event) ?? Number.NaN) - event.at);
  return percentile(times.filter(Number.isFinite), 0.99);
}

export const OUTAGE: Fault = {
  name: "keep one destination down",
  async strike(stage) {
    const { partners, shops, watch, alerts, brief } = stage;
    const [sample, backlog] = brief ? [20, 50] : [300, 5000];
    const before = await p99Over(stage, sample);
    partners.ailing.fault = () => ({ status: 503 });
    alerts.expect("Destination unavailable", "ailing", partners.mailbox.mails.length);
    await shops.next(backlog, watch.ailing.terms.takes);
    const during = await p99Over(stage, sample);
    partners.ailing.fault = undefined;
    const remark = `with ${backlog} events waiting, another's p99 was ${during} ms, and ${before} ms before`;
    if (!brief && during > Math.max(1.5 * before, before + 250)) stage.findings.push(remark);
    return remark;
  },
};

export const MAIL_OUTAGE: Fault = {
  name: "let the mail server refuse alerts",
  async strike({ partners: { mailbox }, brief }) {
    const refusals = brief ? 3 : 12;
    mailbox.refusals.push(...Array<number>(refusals).fill(451));
    await until("mails to be refused", () => mailbox.refusals.length === 0, 300_000);
    return `${refusals} times`;
  },
};
