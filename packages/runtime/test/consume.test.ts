import { queueStream } from "@cartwire/contracts";
import { gate, range } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import {
  consume,
  done,
  enqueue,
  fail,
  retry,
  setPaused,
  skip,
  unavailable,
  withLease,
} from "@cartwire/runtime";
import { expect, test, vi } from "vitest";

/** A service whose messages are numbers. */
function worker(handle) {
  const read = (data) => {
    const number = JSON.parse(Buffer.from(data).toString());
    return { head: { eventId: `e${number}`, correlationId: `c${number}` }, number };
  };
  return {
    name: "worker",
    start: (context) =>
      consume(context, { queue: "work", read, handle: async ({ number }) => handle(number) }),
  };
}

async function startWorker(handle, env = {}) {
  const system = await startSystem({ env });
  await system.configure({});
  const replica = await system.start([worker(handle), "notifier"]);
  return {
    ...system,
    replica,
    add: (...numbers) =>
      Promise.all(numbers.map((number) => enqueue(system.broker, "work", `${number}`, `${number}`))),
    waiting: async () => (await system.broker.streamInfo(queueStream("work"))).state.messages,
    readiness: async () => (await replica.admin("/readyz")).json(),
  };
}

test("every outcome ends in the trail, and a failure as a dead letter", async () => {
  const outcomes = [done("sent"), skip("not-needed"), fail("refused", "the partner said no")];
  const { add, trail, deadLetters, waiting, replica } = await startWorker((number) => outcomes[number]);
  await add(0, 1, 2, "not json");
  await expect.poll(waiting).toBe(0);

  expect((await trail("work")).map(({ outcome, reason }) => `${outcome} ${reason}`).sort()).toEqual([
    "done sent",
    "fail refused",
    "fail unreadable-message",
    "skip not-needed",
  ]);
  expect(await deadLetters()).toContainEqual(
    expect.objectContaining({
      eventId: "e2",
      correlationId: "c2",
      detail: "the partner said no",
      attempts: 1,
    }),
  );
  expect(await (await replica.admin("/metrics")).text()).toContain(
    'cartwire_messages_total{queue="work",outcome="done",reason="sent"} 1',
  );
});

test("a message that keeps failing gets its attempts and no more, whether it throws or asks", async () => {
  const calls = [0, 0];
  const { add, deadLetters, waiting } = await startWorker(
    (number) => {
      calls[number] += 1;
      if (number === 0) throw new Error("a bug");
      return retry("busy");
    },
    { CARTWIRE_MAX_ATTEMPTS: "4" },
  );
  await add(0, 1);
  await expect.poll(waiting).toBe(0);
  expect(calls).toEqual([4, 4]);
  expect((await deadLetters()).map(({ reason }) => reason).sort()).toEqual(["busy", "unexpected-error"]);
});

test("messages that wait for an hour hold no slot", async () => {
  const { add, outcomes } = await startWorker(
    (number) => (number <= 30 ? retry("later", "", 3_600_000) : done("sent")),
    {
      CARTWIRE_CONCURRENCY: "2",
    },
  );
  await add(...range(35));
  await expect.poll(() => outcomes("work")).toHaveLength(5);
});

test("never has more in hand than its concurrency", async () => {
  const full = gate();
  let [inHand, most] = [0, 0];
  const { add, waiting } = await startWorker(
    async () => {
      most = Math.max(most, ++inHand);
      await full.opened;
      inHand -= 1;
      return done("sent");
    },
    { CARTWIRE_CONCURRENCY: "3" },
  );
  await add(...range(40));
  await expect.poll(() => inHand).toBe(3);
  full.open();
  await expect.poll(waiting).toBe(0);
  expect(most).toBe(3);
});

test("handlers go on while the trail is slow, but not far, and nothing is acknowledged before its step", async () => {
  const handled = [];
  const { add, waiting, replica, broker } = await startWorker(
    (number) => handled.push(number) && done("sent"),
    { CARTWIRE_CONCURRENCY: "2" },
  );
  const [disk, { trail }] = [gate(), replica.context];
  const record = trail.record.bind(trail);
  vi.spyOn(trail, "record").mockImplementation((...step) => disk.opened.then(() => record(...step)));
  await add(...range(20));
  await expect.poll(() => handled.length).toBe(8);
  const { num_ack_pending, num_pending, num_waiting } = await broker.manager.consumers.info(
    "QUEUE_work",
    "ready",
  );
  expect([num_ack_pending, num_pending, num_waiting]).toEqual([8, 12, 0]);
  disk.open();
  await expect.poll(waiting).toBe(0);
  expect(handled).toEqual(range(20));
});

test("an outage opens the breaker, spends no attempts, and drains by itself", async () => {
  let [down, calls] = [true, 0];
  const { add, deadLetters, outcomes, json, mails, readiness } = await startWorker(
    () => (down && ++calls ? unavailable("http-503", "it is down") : done("sent")),
    { CARTWIRE_MAX_ATTEMPTS: "2", CARTWIRE_CONCURRENCY: "2" },
  );
  await add(...range(200));
  await expect
    .poll(async () => (await json("status")).queues.find(({ queue }) => queue === "work")?.breaker)
    .toBe("open");
  await expect.poll(() => mails("Destination unavailable")).toHaveLength(1);
  expect(calls).toBeLessThan(30);
  expect((await readiness()).ready).toBe(true);

  down = false;
  await expect.poll(() => outcomes("work")).toEqual(range(200).map(() => "sent"));
  expect(await deadLetters()).toEqual([]);
});

test("one message that always draws a 500 ends as a dead letter while the others pass", async () => {
  const { add, deadLetters } = await startWorker(
    (number) => (number === 0 ? unavailable("http-500") : done("sent")),
    {
      CARTWIRE_MAX_ATTEMPTS: "3",
    },
  );
  let next = 0;
  await expect
    .poll(() => add(next++).then(deadLetters))
    .toMatchObject([{ eventId: "e0", reason: "http-500" }]);
});

test("readiness fails while a handler hangs, or the server hands out nothing", async () => {
  const release = gate();
  const { add, readiness, broker, replica } = await startWorker(
    () => release.opened.then(() => done("sent")),
    {
      CARTWIRE_STALL_MS: "2500",
    },
  );
  await add(1);
  await expect.poll(async () => (await readiness()).problems.join()).toContain("a handler does not return");
  release.open();
  await expect.poll(readiness).toEqual({ ready: true, problems: [] });

  // The only slot goes to a message that cannot be settled, and that waits long for its next try.
  await setPaused(broker, "work", true);
  await broker.manager.consumers.update("QUEUE_work", "ready", { max_ack_pending: 1, ack_wait: 3600e9 });
  vi.spyOn(replica.context.trail, "record").mockRejectedValue(new Error("no trail"));
  replica.context.settings.CARTWIRE_RETRY_MS = 3_600_000;
  await add(2, 3);
  await setPaused(broker, "work", false);
  await expect.poll(async () => (await readiness()).problems.join()).toContain("the server hands out none");
});

test("goes on after NATS has restarted, and after its consumer was deleted", async () => {
  const { add, outcomes, readiness, stopNats, restartNats, broker } = await startWorker(() => done("sent"));
  await stopNats();
  await expect.poll(async () => (await readiness()).problems).toContain("not connected to NATS");
  await restartNats();
  await add(1);
  await expect.poll(() => outcomes("work")).toHaveLength(1);

  await broker.manager.consumers.delete("QUEUE_work", "ready");
  await add(2);
  await expect.poll(async () => (await outcomes("work")).length).toBeGreaterThanOrEqual(2);
  expect((await readiness()).ready).toBe(true);
});

test("a graceful stop finishes and settles what is in hand", async () => {
  const [taken, release] = [gate(), gate()];
  const { add, replica, waiting, outcomes, readiness } = await startWorker(() => {
    taken.open();
    return release.opened.then(() => done("sent"));
  });
  await add(1);
  await taken.opened;
  const stopping = replica.stop();
  expect((await readiness()).problems).toContain("shutting down");
  release.open();
  await stopping;
  expect(await outcomes("work")).toEqual(["sent"]);
  await expect.poll(waiting).toBe(0);
});

test("a lease has one holder, and tells it when it is lost", async () => {
  const { replica, broker } = await startWorker(() => done("sent"));
  const result = await withLease(replica.context, "thing", async (lost) => {
    const second = await withLease(replica.context, "thing", async () => "also mine");
    await broker.manager.streams.purge("KV_leases");
    await expect.poll(() => lost.aborted).toBe(true);
    return second ?? "only mine";
  });
  expect(result).toEqual({ value: "only mine" });
});

test("a holder that was frozen past its lease knows so before it hears from anyone", async () => {
  const { replica } = await startWorker(() => done("sent"), { CARTWIRE_LEASE_MS: "500" });
  const result = await withLease(replica.context, "thing", async (lost) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    await new Promise((resolve) => setTimeout(resolve));
    return lost.aborted;
  });
  expect(result).toEqual({ value: true });
});
