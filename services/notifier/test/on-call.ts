import { NOTIFIER_QUEUE, queueStream } from "@cartwire/contracts";
import { owned } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { sampleOrder, startPagerDuty, startReceiver } from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";

export const DOWN = "Destination unavailable";
export const BACK = `Recovered: ${DOWN}`;

/** Orders go to the partner `hook`, and alerts to a mailbox and to PagerDuty. */
export async function startOnCall(changes = {}) {
  // Health is judged three times in this period.
  const system = await startSystem({ env: { CARTWIRE_STALL_MS: "900" } });
  const [hook, pagerDuty] = [await owned(startReceiver()), await owned(startPagerDuty())];
  onTestFinished(() => expect(pagerDuty.complaints).toEqual([]));
  const setAlerts = (alerts) =>
    system.configure({
      destinations: [{ id: "hook", type: "webhook", url: hook.url, secret: hook.secret }],
      routes: [{ events: ["*"], to: "hook" }],
      alerts: {
        ...system.alerts,
        pagerDuty: pagerDuty.login,
        consoleUrl: "https://ops.example.com/cartwire/",
        recoverySeconds: 0.2,
        ...alerts,
      },
    });
  await setAlerts(changes);
  const { context } = await system.start(["shopify-gateway", "router", "webhook-adapter"]);
  const raised = (title) => system.logs.filter(({ msg }) => msg === title).length;
  let orders = 0;

  return {
    ...system,
    context,
    hook,
    pagerDuty,
    setAlerts,
    raised,
    notifier: () => system.start(["notifier"]),
    paged: (title = DOWN) => pagerDuty.alerts.filter(({ events }) => events[0].payload.class === title),
    alertsWaiting: async () => (await system.broker.streamInfo(queueStream(NOTIFIER_QUEUE))).state.messages,
    async breakPartner() {
      const before = raised(DOWN);
      hook.fault = () => ({ status: 401 });
      await system.post("orders/create", sampleOrder(++orders));
      await expect.poll(() => raised(DOWN)).toBe(before + 1);
    },
    async mendPartner() {
      hook.fault = undefined;
      await system.drained("hook");
    },
  };
}

/** Waits until this notifier has judged the partner to be failing, or not. */
export async function judged({ context }, isFailing) {
  const failing = /^cartwire_attention\{kind="failing".*destination="hook"/m;
  await expect.poll(async () => failing.test(await context.metrics.text())).toBe(isFailing);
}
