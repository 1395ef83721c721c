import { cp, rm } from "node:fs/promises";
import { join } from "node:path";
import {
  INBOX,
  INBOX_SOURCE,
  OVERFLOW,
  OVERFLOW_SOURCE,
  parkedSource,
  queueStream,
  readySource,
} from "@cartwire/contracts";
import { startSystem } from "@cartwire/harness/system.ts";
import { isPaused, setPaused } from "@cartwire/runtime";
import { expect, test, vi } from "vitest";
import { strandedRescuer } from "../src/stranded.ts";

const QUEUE = queueStream("hook");

async function setUp() {
  const system = await startSystem({ env: { CARTWIRE_ACK_WAIT_MS: "600000" } });
  const { broker } = system;
  const look = strandedRescuer({ broker, log: { warn() {} } });
  const put = ({ stream, filter = "group" }, text, options) =>
    broker.publish(stream, filter, text, { id: text, ...options });

  /** All that the consumer would hand out now. */
  async function take(source) {
    const consumer = await broker.consumer(source);
    const taken = [];
    while ((await consumer.info()).num_pending > 0) taken.push(await consumer.next());
    return taken;
  }

  /** Leaves what a failed write leaves: the consumers have moved on, and the streams have deleted nothing. */
  async function strand(...sources) {
    const folders = [...new Set(sources.map(({ stream }) => stream.name))].map((name) => [
      join(system.folder, "nats/jetstream/$G/streams", name, "msgs"),
      join(system.folder, name),
    ]);
    for (const [stored, copy] of folders) await cp(stored, copy, { recursive: true });
    for (const source of sources) for (const message of await take(source)) await message.ackAck();
    await system.stopNats();
    for (const [stored, copy] of folders) {
      await rm(stored, { recursive: true });
      await cp(copy, stored, { recursive: true });
    }
    await system.restartNats();
  }
  const texts = async (source) => (await take(source)).map((message) => message.string());
  const stored = async (stream) => (await system.messages(stream)).map((message) => message.string());
  return { system, broker, look, put, take, texts, stored, strand, twice: () => look().then(look) };
}

test("what lies behind its consumer is handed out again, and what is in hand or parked is not", async () => {
  const { broker, twice, put, take, texts, stored, strand } = await setUp();
  const [ready, parked] = [readySource("hook"), parkedSource("hook")];
  const lane = { stream: QUEUE, consumer: "lane-a", filter: "lane.a" };
  await put(ready, "ghost");
  await put(ready, "second ghost");
  await put(OVERFLOW_SOURCE, "group");
  const { header: headers } = await broker.manager.streams.getMessage(QUEUE.name, { seq: 1 });
  headers.set("Cartwire-Retry", "3 tries");
  await put(parked, "parked ghost", { headers });
  await put(lane, "in a lane that has no consumer");
  await strand(ready, parked, OVERFLOW_SOURCE);

  await put(ready, "in hand");
  await put(parked, "parked");
  expect(await texts(ready)).toEqual(["in hand"]);
  (await take(parked))[0].nak(600_000);
  await setPaused(broker, "hook", true);
  await twice();
  await twice();

  expect(await isPaused(broker, "hook")).toBe(true);
  await setPaused(broker, "hook", false);
  expect(await texts(ready)).toEqual(["ghost", "second ghost"]);
  expect((await take(parked)).map((one) => [one.string(), one.headers.get("Cartwire-Retry")])).toEqual([
    ["parked ghost", "3 tries"],
  ]);
  expect([await texts(OVERFLOW_SOURCE), await stored(OVERFLOW)]).toEqual([["group"], ["group"]]);
  expect((await stored(QUEUE)).slice(0, 3)).toEqual(["in a lane that has no consumer", "in hand", "parked"]);
  expect(await stored(QUEUE)).toHaveLength(6);
});

test("a rescue that is cut short loses nothing, and the next makes no second copy", async () => {
  const { broker, look, twice, put, stored, texts, strand } = await setUp();
  await put(readySource("hook"), "ghost");
  await strand(readySource("hook"));
  vi.spyOn(broker, "erase").mockRejectedValueOnce(new Error("killed"));
  await twice();
  expect(await stored(QUEUE)).toEqual(["ghost", "ghost"]);
  await look();
  expect([await stored(QUEUE), await texts(readySource("hook"))]).toEqual([["ghost"], ["ghost"]]);
});

test("a queue too full for a copy has its consumer rewound, but not while it is paused", async () => {
  const { broker, twice, put, texts, strand } = await setUp();
  const ready = readySource("hook");
  broker.settings.CARTWIRE_QUEUE_MB = 1;
  const large = "x".repeat(600_000);
  await put(ready, large, { id: "large" });
  await strand(ready);
  await setPaused(broker, "hook", true);
  await twice();
  expect(await isPaused(broker, "hook")).toBe(true);
  await setPaused(broker, "hook", false);
  expect(await texts(ready)).toEqual([]);
  await twice();
  expect((await texts(ready)).map(({ length }) => length)).toEqual([large.length]);
});

test("consumers that are ahead of their streams go back", async () => {
  const { broker, look, twice, put, take, texts } = await setUp();
  const [inbox, ready] = [{ stream: INBOX, filter: "acme-fr.order" }, readySource("hook")];
  await put(inbox, "routed");
  await (await take(INBOX_SOURCE))[0].ackAck();
  await take(ready);
  await look();

  await broker.manager.consumers.reset(INBOX.name, INBOX_SOURCE.consumer, 1000);
  await broker.manager.consumers.reset(QUEUE.name, ready.consumer, 1000);
  await put(inbox, "passed over");
  await put(ready, "passed over");
  expect([await texts(INBOX_SOURCE), await texts(ready)]).toEqual([[], []]);
  await twice();
  expect([await texts(INBOX_SOURCE), await texts(ready)]).toEqual([["passed over"], ["passed over"]]);
});

test("the console does it by itself", async () => {
  const { system, put, strand, texts } = await setUp();
  await put(readySource("hook"), "ghost");
  await strand(readySource("hook"));
  await system.configure({});
  await system.start(["console"]);
  await expect.poll(() => texts(readySource("hook"))).toEqual(["ghost"]);
});
