import { NOTIFIER_QUEUE } from "@cartwire/contracts";
import { range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { raiseAlertOnce } from "@cartwire/runtime";
import { sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { BACK, DOWN, judged, startOnCall } from "./on-call.ts";

const LINK = "https://ops.example.com/cartwire/#/destination?id=hook";
const statuses = (alerts) => alerts.map(({ status }) => status);

test("an alert links to its page, and two notifiers that never saw it announce its end once", async () => {
  const { notifier, breakPartner, mendPartner, mails, paged, ...system } = await startOnCall();
  const first = await notifier();
  await breakPartner();
  await expect.poll(() => mails(DOWN)[0]?.text).toContain(LINK);
  await expect.poll(paged).toMatchObject([{ status: "triggered" }]);
  const [trigger] = paged()[0].events;
  expect(trigger).toMatchObject({
    payload: { severity: "critical", source: "ops.example.com", summary: expect.stringContaining("401") },
    links: [{ href: LINK }],
  });

  await first.stop();
  await mendPartner();
  await Promise.all([notifier(), notifier()]);
  await expect.poll(() => mails(BACK)[0]?.text).toContain(LINK);
  await expect.poll(() => statuses(paged())).toEqual(["resolved"]);
  await expect.poll(system.alertsWaiting).toBe(0);
  expect(paged()[0].events).toEqual([
    trigger,
    { routing_key: trigger.routing_key, dedup_key: trigger.dedup_key, event_action: "resolve" },
  ]);
  expect(mails(BACK)).toHaveLength(1);

  // Copies that were held up on their way must not bring the trouble back.
  const late = {
    eventId: "late",
    correlationId: "late",
    title: DOWN,
    detail: "old news",
    raisedAt: trigger.payload.timestamp,
    concern: { kind: "failing", destination: "hook" },
  };
  await system.publish(NOTIFIER_QUEUE, late);
  await system.publish(NOTIFIER_QUEUE, { ...late, channel: "pagerduty" });
  await expect.poll(system.alertsWaiting).toBe(0);
  expect([mails(DOWN).length, paged().length]).toEqual([1, 1]);
});

test("a flapping partner is one trouble, and after a relapse it must stay well for longer", async () => {
  const system = await startOnCall({ recoverySeconds: 3600 });
  const { breakPartner, mendPartner, mails, paged } = system;
  const replica = await system.notifier();
  for (const _ of range(2)) {
    await breakPartner();
    await judged(replica, true);
    await mendPartner();
    await judged(replica, false);
  }
  expect([mails(DOWN).length, mails(BACK).length, statuses(paged())]).toEqual([1, 0, ["triggered"]]);

  await system.setAlerts({ recoverySeconds: 0.5 });
  await expect.poll(() => mails(BACK)).toHaveLength(1);
  await expect.poll(() => statuses(paged())).toEqual(["resolved"]);

  await breakPartner();
  await expect.poll(() => mails(DOWN)).toHaveLength(2);
  await expect.poll(() => statuses(paged())).toEqual(["resolved", "triggered"]);
  expect(mails(DOWN)[1].text).not.toContain("times since");
  await mendPartner();
  await expect.poll(() => mails(BACK)).toHaveLength(2);
  expect(mails(BACK).map(({ text }) => /stayed away for (.+?) s/.exec(text)?.[1])).toEqual(["0.5", "1"]);
});

test("PagerDuty is told while the mail server is away, whose mails then tell how things stand", async () => {
  const { notifier, breakPartner, mendPartner, mails, paged, mailbox, logs } = await startOnCall();
  mailbox.refusals.push(...range(10_000).map(() => 451));
  const first = await notifier();
  await breakPartner();
  await expect.poll(() => statuses(paged())).toEqual(["triggered"]);
  await mendPartner();
  await expect.poll(() => statuses(paged())).toEqual(["resolved"]);
  await breakPartner();
  await expect.poll(() => statuses(paged())).toEqual(["resolved", "triggered"]);

  // No mail that was written before the relapse may still be on its way.
  await first.stop();
  mailbox.refusals.length = 0;
  await notifier();
  await expect.poll(() => mails(BACK)[0]?.text).toContain("It has come back since");
  await expect.poll(() => mails(DOWN)).toHaveLength(1);
  const [ended] = logs.filter(({ msg }) => msg === DOWN);
  expect(mails(BACK)[0].text).toContain(ended.detail);
  expect(mails(DOWN)[0].text).toContain(`at ${paged()[1].events[0].payload.timestamp}`);
});

test("a condition that replicas find together is raised once, and again after its recovery", async () => {
  const { context, notifier, mails, raised } = await startOnCall();
  await notifier();
  const found = () =>
    raiseAlertOnce(context, "today", { title: "Full", detail: "x", about: { kind: "storage", part: "X" } });
  await Promise.all(range(5).map(found));
  expect(raised("Full")).toBe(1);
  await expect.poll(() => mails("Recovered: Full")).toHaveLength(1);
  await expect.poll(() => found().then(() => mails("Full").length)).toBeGreaterThan(1);
});

test("a quiet store has not recovered when its webhooks are rejected, and another store has", async () => {
  const system = await startSystem({ env: { CARTWIRE_STALL_MS: "900" } });
  await system.configure({
    stores: ["acme-fr", "acme-de"].map((id) => storeConfig(id, { quietHours: 1 })),
    alerts: { ...system.alerts, recoverySeconds: 0.1, groupSeconds: 0.1 },
  });
  await system.start(["shopify-gateway", "router", "notifier"]);
  const texts = (title) => system.mails(title).map(({ text }) => text);
  for (const store of ["acme-fr", "acme-de"]) await system.post("orders/create", sampleOrder(1), { store });
  system.clock.set("2026-03-02T12:00:00Z");
  await expect
    .poll(() => texts("A store has gone quiet").join())
    .toMatch(/acme-fr.*acme-de|acme-de.*acme-fr/s);

  for (const id of range(3))
    await sendWebhook({ ...system.shop(), secret: "new" }, { topic: "orders/create", body: sampleOrder(id) });
  await expect
    .poll(() => texts("A store's webhooks fail their signature")[0])
    .toContain("#/store?id=acme-fr");
  await system.post("orders/create", sampleOrder(2), { store: "acme-de" });
  const recovered = () => texts("Recovered: A store has gone quiet").join();
  await expect.poll(recovered).toContain("#/store?id=acme-de");
  expect(recovered()).not.toContain("acme-fr");
});
