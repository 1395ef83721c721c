import { decodeFrame, encodeFrame, queueStream, Tracking } from "@cartwire/contracts";
import { gate, range } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { consume, done, enqueue, setPaused, unavailable } from "@cartwire/runtime";
import { expect, test } from "vitest";

/** A service whose messages are named like `store 7`. It starts paused. */
async function startWorker({ handle = () => done("sent"), env, credential } = {}) {
  const system = await startSystem({ env: { CARTWIRE_CONCURRENCY: "2", ...env } });
  await system.configure({});
  await setPaused(system.broker, "work", true);
  const [tried, sent] = [[], []];
  const start = (context) =>
    consume(context, {
      queue: "work",
      read: (data) => decodeFrame(Tracking, data),
      credential,
      async handle({ head }) {
        tried.push(head.eventId);
        const outcome = await handle(head);
        if (outcome.kind === "done") sent.push(head.eventId);
        return outcome;
      },
    });
  const replica = await system.start([{ name: "worker", start }]);
  async function add(store, numbers, more = {}) {
    for (const number of numbers) {
      const eventId = `${store} ${number}`;
      const head = { eventId, correlationId: "c", store, entityId: `${number}`, ...more };
      await enqueue(system.broker, "work", encodeFrame(head), `${eventId} ${more.id}`);
    }
  }
  const health = async () =>
    (await (await replica.admin("/metrics")).text()).match(/breaker_open\{queue="work"\} (\d)/)?.[1];
  return {
    ...system,
    tried,
    sent,
    add,
    isOpen: async () => (await health()) === "1",
    pause: (paused) => setPaused(system.broker, "work", paused),
    waiting: async () => (await system.broker.streamInfo(queueStream("work"))).state.messages,
  };
}
const slowly = () => new Promise((resolve) => setTimeout(() => resolve(done("sent")), 10));

test("one store's flood holds up neither another's few events nor its burst, and keeps its order", async () => {
  const { add, pause, sent, waiting } = await startWorker({
    handle: slowly,
    env: { CARTWIRE_CONCURRENCY: "1" },
  });
  await add("big", range(300));
  await add("small", range(40));
  await pause(false);
  await expect.poll(waiting).toBe(0);

  expect(sent.indexOf("small 1")).toBeLessThan(30);
  expect(sent.indexOf("small 40")).toBeLessThan(150);
  expect(sent.filter((id) => id.startsWith("big"))).toEqual(range(300).map((number) => `big ${number}`));
});

test.each([{ origin: "backfill" }, { origin: "replay" }, { origin: "reconcile", bulk: true }])(
  "a store's live events go before its history (%o)",
  async (history) => {
    const { add, pause, sent, waiting } = await startWorker({ handle: slowly });
    await add("shop", range(150), history);
    await add("shop", range(30, 1001));
    await pause(false);
    await expect.poll(waiting).toBe(0);
    expect(sent).toHaveLength(180);
    expect(sent.indexOf("shop 1030")).toBeLessThan(80);
  },
);

test("a pause holds a lane that is running, and status counts it from its events' arrival", async () => {
  const [reached, release] = [gate(), gate()];
  const { add, pause, sent, waiting, json } = await startWorker({
    async handle({ entityId }) {
      if (entityId === "30") reached.open();
      if (Number(entityId) >= 30) await release.opened;
      return done("sent");
    },
  });
  await add("shop", range(100), { receivedAt: "2026-03-01T08:00:00.000Z" });
  await pause(false);
  await reached.opened;
  await pause(true);
  release.open();

  const { waiting: counted, oldestWaitingAt } = (await json("status")).queues.find(
    ({ queue }) => queue === "work",
  );
  expect(sent.length).toBeLessThan(35);
  expect([counted, oldestWaitingAt]).toEqual([100 - sent.length, "2026-03-01T08:00:00.000Z"]);
  await pause(false);
  await expect.poll(waiting).toBe(0);
  expect(new Set(sent).size).toBe(100);
});

test("records that always draw a 500 delay no good one, and end although nothing else passes", async () => {
  const { add, pause, sent, tried, isOpen, deadLetters } = await startWorker({
    handle: ({ entityId }) => (entityId === "1000" ? done("sent") : unavailable("http-500")),
    env: { CARTWIRE_MAX_ATTEMPTS: "3", CARTWIRE_RETRY_MS: "100" },
  });
  await add("shop", range(40));
  await pause(false);
  await expect.poll(isOpen).toBe(true);
  await expect.poll(() => new Set(tried).size).toBe(40);
  expect(await deadLetters()).toEqual([]);

  const before = tried.length;
  await add("shop", [1000]);
  await expect.poll(() => sent).toEqual(["shop 1000"]);
  expect(tried.indexOf("shop 1000") - before).toBeLessThan(3);
  await expect.poll(deadLetters).toHaveLength(40);
});

test("one record that fails in many versions opens no breaker", async () => {
  const { add, pause, tried, isOpen } = await startWorker({ handle: () => unavailable("http-500") });
  await add("shop", range(6), { entityId: "7" });
  await pause(false);
  await expect.poll(() => tried.length).toBeGreaterThan(40);
  expect(await isOpen()).toBe(false);
});

test("an outage that answers 500 spends no attempts", async () => {
  let isDown = true;
  const { add, pause, tried, sent, deadLetters } = await startWorker({
    handle: () => (isDown ? unavailable("http-500") : done("sent")),
    env: { CARTWIRE_MAX_ATTEMPTS: "1" },
  });
  await add("shop", range(6));
  await pause(false);
  await expect.poll(() => tried.length).toBeGreaterThan(11);
  isDown = false;
  await expect.poll(() => sent).toHaveLength(6);
  expect(await deadLetters()).toEqual([]);
});

test("a refused credential's events wait apart, untried, while the other's flow", async () => {
  let isExpired = true;
  const { add, pause, tried, sent, waiting, broker } = await startWorker({
    credential: ({ head }) => `token of ${head.store}`,
    handle: ({ store }) =>
      store === "sick" && isExpired ? { ...unavailable("http-401"), general: true } : done("sent"),
  });
  await add("sick", range(100));
  await pause(false);
  await add("well", range(30));
  await expect.poll(() => sent).toHaveLength(30);

  const parked = async () =>
    (await broker.streamInfo(queueStream("work"), { subjects: true })).state.subjects[
      "cartwire.queue.work.parked"
    ] ?? 0;
  expect(await parked()).toBeLessThan(20);
  expect(tried.length).toBeLessThan(60);
  isExpired = false;
  await expect.poll(waiting).toBe(0);
  expect(new Set(sent).size).toBe(130);
});
