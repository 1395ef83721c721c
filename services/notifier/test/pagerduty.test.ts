import { DEAD_LETTERS } from "@cartwire/contracts";
import { gate, range } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { RUNTIME_ALERTS, raiseAlert, writeDeadLetter } from "@cartwire/runtime";
import { expect, test } from "vitest";
import { BACK, DOWN, startOnCall } from "./on-call.ts";

test("mails go out while PagerDuty is away, which is then told only of what still lasts", async () => {
  const { context, notifier, breakPartner, mendPartner, pagerDuty, mails, paged, alertsWaiting } =
    await startOnCall();
  pagerDuty.script(/enqueue/, { status: 429 }, "reset", { status: 200, body: "<h1>Sign in</h1>" });
  pagerDuty.fault = () => ({ status: 503 });
  const first = await notifier();
  await raiseAlert(context, { title: "Lasting", detail: "still so" });
  await raiseAlert(context, { title: "A receipt", detail: "all is well", isGoodNews: true });
  await breakPartner();
  await expect.poll(() => mails(DOWN)).toHaveLength(1);
  await mendPartner();
  await expect.poll(() => mails(BACK)).toHaveLength(1);

  // No trigger from before the recovery may still be on its way.
  await first.stop();
  pagerDuty.fault = undefined;
  await notifier();
  await expect.poll(alertsWaiting).toBe(0);
  expect(["Lasting", "A receipt", DOWN].map((title) => paged(title).length)).toEqual([1, 0, 0]);
  expect(["Lasting", "A receipt", DOWN, BACK].map((title) => mails(title).length)).toEqual([1, 1, 1, 1]);
});

test("a flood is one event, a trouble that turns critical pages anew, and both are resolved", async () => {
  const { context, notifier, paged, broker } = await startOnCall();
  await Promise.all([notifier(), notifier()]);
  const refused = (id, withdrawal) => {
    const letter = {
      eventId: id,
      correlationId: id,
      queue: "hook",
      reason: "http-422",
      attempts: 1,
      withdrawal,
    };
    return writeDeadLetter(context, letter, Buffer.from("{}"), id);
  };
  const titles = [RUNTIME_ALERTS.deadLetter.title, RUNTIME_ALERTS.withdrawalStuck.title];
  await Promise.all(range(9).map((id) => refused(`order ${id}`)));
  await expect.poll(() => paged(titles[0])).toHaveLength(1);
  await refused("opt-out", true);
  const told = () =>
    titles.flatMap(paged).map(({ events }) => events.map((one) => one.payload?.severity ?? one.event_action));
  await expect.poll(told).toEqual([["warning"], ["critical"]]);

  await broker.manager.streams.purge(DEAD_LETTERS.name);
  await expect.poll(told).toEqual([
    ["warning", "resolve"],
    ["critical", "resolve"],
  ]);
});

test("a resolve does not overtake a trigger that PagerDuty is slow to take", async () => {
  const { context, notifier, pagerDuty, paged, mails, alertsWaiting } = await startOnCall();
  const slow = gate();
  pagerDuty.fault = ({ body }) => (body.payload?.class === "Full" ? slow.opened : undefined);
  await notifier();
  await raiseAlert(context, { title: "Full", detail: "x", about: { kind: "storage", part: "X" } });
  await expect.poll(() => mails("Recovered: Full")).toHaveLength(1);
  slow.open();
  await expect.poll(alertsWaiting).toBe(0);
  expect(paged("Full")).toMatchObject([{ status: "resolved" }]);
});

test("two stores' alerts of one title page apart, and a refusal that quotes the key keeps no copy", async () => {
  const { context, notifier, pagerDuty, paged, deadLetters, broker, logs } = await startOnCall();
  await notifier();
  for (const store of ["acme-fr", "acme-de"])
    await raiseAlert(context, { title: "Uninstalled", detail: store, about: { store } });
  await expect.poll(() => paged("Uninstalled")).toHaveLength(2);

  const { routingKey } = pagerDuty.login;
  pagerDuty.fault = ({ body }) =>
    body.payload?.class === "Refused" ? { status: 400, body: { errors: [routingKey] } } : undefined;
  await raiseAlert(context, { title: "Refused", detail: "x" });
  await expect.poll(deadLetters).toMatchObject([{ queue: "notifier", reason: "http-400" }]);
  expect(await holding(broker, routingKey)).toEqual([]);
  expect(JSON.stringify(logs)).not.toContain(routingKey);
});
