import { owned } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { startPagerDuty, startReceiver } from "@cartwire/sandbox";
import { expect, test } from "vitest";

test("`alerts test` tries every channel, names those that fail, and leaves nothing open", async () => {
  const system = await startSystem();
  const [chat, pagerDuty] = [await owned(startReceiver()), await owned(startPagerDuty())];
  await system.configure({ alerts: undefined });
  const { api } = await system.start(["notifier", "console"]);
  const ask = () => api("alerts/test", { body: {} });
  expect(JSON.stringify(await ask())).toContain("no alerts section");

  const webhookUrl = `${chat.url}/services/a-secret-path`;
  await system.configure({ alerts: { ...system.alerts, webhookUrl, pagerDuty: pagerDuty.login } });
  chat.fault = () => ({ status: 200, body: "ok" });
  expect((await ask()).channels).toMatchObject(
    ["mail", "webhook", "pagerduty"].map((channel) => ({ channel, arrived: true })),
  );
  expect(system.mails("A test alert")).toHaveLength(1);
  expect(chat.requests[0].body.text).toContain("Nothing is wrong");
  expect(pagerDuty.alerts).toMatchObject([{ status: "resolved" }]);

  chat.fault = () => ({ status: 404, body: "no_service" });
  pagerDuty.fault = () => ({ status: 200, body: "<h1>Welcome</h1>" });
  const { code, stdout, stderr } = await system.cli("alerts", "test");
  expect(stdout).toMatch(/ok +mail.*\nfailed +webhook.*404 no_service.*\nfailed +pagerduty.*200/);
  expect(stdout).not.toContain("a-secret-path");
  expect([code, stderr]).toEqual([1, expect.stringContaining("2 channels failed")]);
  expect(system.mails("A test alert")).toHaveLength(2);
});
