import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digestOf, isoTime, MINUTE, Names, TRAIL } from "@cartwire/contracts";
import { launch } from "@cartwire/harness/command.ts";
import { ADMIN_TOKEN, range } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { API, EventIndex, perform } from "@cartwire/operations";
import { openKeyring, termHash } from "@cartwire/runtime";
import { expect, onTestFinished, test } from "vitest";

const EMAIL = "buyer@example.com";

/** A trail that the test writes itself, and indexes of it in one folder, whose path is too long for a socket. */
async function startTrail() {
  const system = await startSystem();
  const { broker, clock } = system;
  const folder = join(system.folder, "index-".repeat(20));
  const keyring = await openKeyring(broker, broker.settings);
  const keys = async () => keyring;
  const stepOf = (id, changes) => ({
    ...{ at: isoTime(clock.now()), eventId: digestOf(`${id}`), correlationId: `c-${id}`, entityId: `${id}` },
    ...{ store: "acme-fr", event: "order.created", queue: "hook", outcome: "done", reason: "sent" },
    terms: [termHash(keyring, EMAIL)],
    ...changes,
  });
  function open() {
    const index = new EventIndex(broker, keys, { folder });
    onTestFinished(() => index.close());
    const outline = async () => ({ stores: [{ id: "acme-fr" }, { id: "acme-de" }] });
    const ask = (name, input) =>
      perform({ broker, clock, keys, index, outline, names: async () => new Names() }, API[name], input);
    const found = async (input = {}) =>
      (await ask("events", input)).items.map(({ entityId }) => Number(entityId));
    return { index, ask, found };
  }
  const write = (ids, changes) =>
    broker.publish(TRAIL, "steps", JSON.stringify(ids.map((id) => stepOf(id, changes))), {
      id: crypto.randomUUID(),
    });
  return { ...system, indexFolder: folder, file: join(folder, "index.sqlite"), open, write };
}

test("a console that was killed goes on with its index, and a second one leaves it alone", async () => {
  const { env, broker, indexFolder, write, configure } = await startTrail();
  await configure({});
  async function serve() {
    const process = launch(["serve", "console"], { ...env, CARTWIRE_INDEX_DIR: indexFolder });
    const { adminPort } = await process.logged("ready");
    async function delivered() {
      const response = await fetch(`http://127.0.0.1:${adminPort}/api/history`, {
        headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
      });
      return (await response.json()).points.reduce((sum, point) => sum + point.delivered, 0);
    }
    return { ...process, delivered };
  }
  const now = { at: isoTime(Date.now()) };
  for (const id of [1, 2, 3]) await write([id], now);
  const first = await serve();
  expect(await first.delivered()).toBe(3);
  await first.kill("SIGKILL");

  // Only an index that is not built again can still count this one.
  await broker.erase(TRAIL.name, 2);
  await write([4], now);
  const again = await serve();
  expect(await again.delivered()).toBe(4);
  const second = await serve();
  expect(await second.delivered()).toBe(3);
  await second.kill("SIGKILL");
  await write([5], now);
  expect(await again.delivered()).toBe(5);

  await again.kill();
  expect(readdirSync(indexFolder)).toEqual(["index.sqlite"]);
});

test("a file that is damaged, cut short or of another version is built again", async () => {
  const { file, open, write } = await startTrail();
  await write(range(400));
  for (const spoil of [
    () => "no database",
    (bytes) => bytes.subarray(0, bytes.length / 2),
    (bytes) => bytes.fill(0, bytes.length / 2),
    (bytes) => Buffer.from(bytes.toString("latin1").replaceAll('[{"hook"', "[{?hook?"), "latin1"),
    // The user version, and a table that this version does not know.
    (bytes) =>
      Buffer.from(bytes.fill(7, 60, 64).toString("latin1").replaceAll("segments", "sections"), "latin1"),
    (bytes) => bytes,
  ]) {
    const { index, found } = open();
    expect([await found({ query: "400" }), (await found({ limit: 1000 })).length]).toEqual([[400], 400]);
    await index.close();
    expect(readFileSync(file, "latin1")).not.toMatch(/buyer|c-400/);
    writeFileSync(file, spoil(readFileSync(file)));
  }
});

test("an index of another trail is built again, whether that is shorter, as long or longer", async () => {
  const { broker, open, write } = await startTrail();
  const { found, ask } = open();
  for (const ids of [[1, 2], [3], [4], [5, 6, 7]]) {
    for (const id of ids) await write([id]);
    expect(await found()).toEqual(ids.toReversed());
    const { points } = await ask("history", {});
    expect(points.reduce((sum, { delivered }) => sum + delivered, 0)).toBe(ids.length);
    const { config } = await broker.streamInfo(TRAIL);
    await broker.manager.streams.delete(TRAIL.name);
    await broker.manager.streams.add(config);
  }
});

test("rows go with their last step, and the file stops growing", async () => {
  const { broker, file, open, write, clock } = await startTrail();
  const sizes = [];
  for (const round of range(6)) {
    const { index, found } = open();
    await write([round * 1e6]);
    for (const id of range(4, round * 10_000))
      await write(range(400, id * 400), { at: isoTime(clock.now() - (round * 4 + id) * MINUTE) });
    await index.catchUp();
    const seq = await write([round * 1e6], { outcome: "fail" });
    await broker.manager.streams.purge(TRAIL.name, { seq });
    expect([await found(), await found({ status: "failed" })]).toEqual([[round * 1e6], [round * 1e6]]);
    await index.close();
    sizes.push(readFileSync(file).length);
  }
  expect(sizes[5]).toBeLessThan(1.1 * sizes[1]);
});

test("a search that comes during a build waits for it, and pages through every segment", async () => {
  const { open, write } = await startTrail();
  await write([1], { outcome: "fail", store: "acme-de", at: "2026-01-01T00:00:00.000Z" });
  for (const first of range(21, 0)) await write(range(1600, 2 + first * 1600));
  await write([40_000], { outcome: "fail", store: "acme-de" });
  const { index, found, ask } = open();
  const building = index.catchUp();
  expect(await found({ query: "40000" })).toEqual([40_000]);
  await building;

  const { items, next } = await ask("events", { status: "failed", limit: 1 });
  expect([items.length, await found({ status: "failed", cursor: next })]).toEqual([1, [1]]);
  expect(await found({ store: "acme-de", event: "order.*" })).toEqual([40_000, 1]);
  expect(await found({ until: "2026-01-02" })).toEqual([1]);
  expect(await found({ query: digestOf("7") })).toEqual([7]);
  expect(await found({ event: "customer.*" })).toEqual([]);
});

test("a store's last webhook is the one that came last, and not the one that was routed last", async () => {
  const { open, write } = await startTrail();
  const cameAt = (minute) => ({
    received: { topic: "orders/create", at: `2026-03-02T09:${minute}:00.000Z` },
  });
  for (const id of range(25)) await write([id], cameAt(id === 7 ? 59 : 10 + id));
  expect(await open().index.lastWebhooks()).toMatchObject([{ eventId: digestOf("7") }]);
});
