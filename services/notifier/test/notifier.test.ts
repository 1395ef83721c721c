import { DEAD_LETTERS } from "@cartwire/contracts";
import { range } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { raiseAlert } from "@cartwire/runtime";
import { expect, test } from "vitest";

async function startNotifier(alerts = {}) {
  const system = await startSystem();
  await system.configure({ alerts: { ...system.alerts, ...alerts } });
  const { context } = await system.start(["notifier"]);
  await system.start(["notifier"]);
  return { ...system, raise: (title, detail) => raiseAlert(context, { title, detail }) };
}

const reported = (mails) =>
  mails.reduce((sum, { text }) => sum + Number(/(\d+) times since/.exec(text)?.[1] ?? 1), 0);

test("the first alert is mailed at once, and its repeats wait; another title does not", async () => {
  const { raise, mailbox, trail } = await startNotifier();
  await raise("Trouble", "the first");
  await expect.poll(() => mailbox.mails).toMatchObject([{ subject: "Trouble", to: ["ops@example.com"] }]);
  await Promise.all(range(300).map(() => raise("Trouble", "again")));
  await raise("Other trouble", "news");
  await expect.poll(async () => (await trail("notifier")).length).toBeGreaterThanOrEqual(302);
  expect(mailbox.mails.map(({ subject }) => subject)).toEqual(["Trouble", "Other trouble"]);
});

test("the repeats are all counted in later mails, with two replicas", async () => {
  const { raise, mailbox } = await startNotifier({ groupSeconds: 0.5 });
  await Promise.all(range(200).map(() => raise("Trouble", "the same")));
  await expect.poll(() => reported(mailbox.mails)).toBe(200);
  expect(mailbox.mails.length).toBeLessThan(10);
});

test("a mail server that refuses for a while loses no alert", async () => {
  const { raise, mailbox } = await startNotifier();
  mailbox.refusals.push(451, 451, 451);
  await raise("Trouble", "still there");
  await expect.poll(() => mailbox.mails[0]?.text).toContain("still there");
});

test("no control character reaches a mail", async () => {
  const { raise, mailbox } = await startNotifier();
  await raise("Trouble\x07", "a\x1b[2Jb\x9bc\0");
  await expect.poll(() => mailbox.mails).toHaveLength(1);
  expect(mailbox.mails[0].text).toContain("a\uFFFD[2Jb\uFFFDc\uFFFD");
  expect(mailbox.mails[0].subject).not.toMatch(/\p{Cc}|=07/u);
});

test("without an alerts section an alert is only logged", async () => {
  const system = await startSystem();
  await system.configure({ alerts: undefined });
  await raiseAlert((await system.start(["notifier"])).context, { title: "Trouble", detail: "quiet" });
  await expect.poll(() => system.outcomes("notifier")).toEqual(["only-logged"]);
  expect(system.logs).toContainEqual(
    expect.objectContaining({ level: "error", msg: "Trouble", detail: "quiet" }),
  );
});

test("warns before unfinished work ages out or its stream fills", async () => {
  const system = await startSystem({ env: { CARTWIRE_QUEUE_MB: "1" } });
  await system.configure({});
  await system.broker.publish(DEAD_LETTERS, "work", "x".repeat(900_000), { id: "big" });
  system.clock.set(new Date(Date.now() + 25 * 86_400_000).toISOString());
  await system.start(["notifier"]);
  await expect
    .poll(() => system.mails("Storage is nearly full")[0]?.text)
    .toContain("DEAD_LETTERS holds 86%");
  await expect
    .poll(() => system.mails("Unfinished work is about to age out")[0]?.text)
    .toContain("DEAD_LETTERS");
});
