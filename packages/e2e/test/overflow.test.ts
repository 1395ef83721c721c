import { decodeFrame, decodeGroup, Envelope, INBOX, OVERFLOW } from "@cartwire/contracts";
import { range } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { StorageError } from "@cartwire/runtime";
import { toJson } from "@cartwire/sandbox";
import { expect, test, vi } from "vitest";
import { MAX_SINGLE_WRITES } from "../../intake/src/inbox-writer.ts";

const EXTRA = 20;
const ORDERS = range(MAX_SINGLE_WRITES + EXTRA, 1).map((id) =>
  version(id, 0, { email: `buyer${id}@example.com`, note: "two\nlines, é" }),
);
const bodiesOf = (messages) => messages.map(({ data }) => decodeFrame(Envelope, data).body.toString()).sort();
const ALL_BODIES = ORDERS.map((order) => toJson(order)).sort();

/** Holds the first orders' writes, as a slow disk would, until the others have been answered. No router runs. */
async function afterBurst(before = () => {}) {
  const system = await startOrderSystem({
    services: ["shopify-gateway", "cdp-order-adapter"],
    env: { CARTWIRE_ACK_WAIT_MS: "20000" },
  });
  await before(system);
  const { broker } = system.replica.context;
  const publish = broker.publish.bind(broker);
  const held = [];
  vi.spyOn(broker, "publish").mockImplementation(async (stream, ...rest) => {
    if (stream === INBOX && held.length < MAX_SINGLE_WRITES) await new Promise((go) => held.push(go));
    return publish(stream, ...rest);
  });
  const send = (order) => system.send("orders/create", order, { id: `delivery-${order.id}` });
  const first = ORDERS.slice(0, -EXTRA).map(send);
  await expect.poll(() => held).toHaveLength(MAX_SINGLE_WRITES);
  const answers = await Promise.all(ORDERS.slice(-EXTRA).map(send));
  expect(answers.map(({ status }) => status)).toEqual(Array(EXTRA).fill(200));
  for (const go of held) go();
  await Promise.all(first);
  await expect.poll(async () => (await system.messages(INBOX)).length).toBeGreaterThanOrEqual(held.length);
  return { ...system, send };
}

test("a burst is on disk when it is answered, and reaches the inbox byte for byte and once", async () => {
  const { messages, send, start, drained } = await afterBurst();
  const grouped = (await messages(OVERFLOW)).flatMap(({ data }) => decodeGroup(data));
  expect(grouped).toHaveLength(EXTRA);
  expect(bodiesOf([...grouped, ...(await messages(INBOX))])).toEqual(ALL_BODIES);

  await send(ORDERS.at(-1));
  await start(["router"]);
  await drained();
  expect(bodiesOf(await messages(INBOX))).toEqual(ALL_BODIES);
  expect(await messages(OVERFLOW)).toEqual([]);
});

test("a full overflow sends a burst straight to the inbox", async () => {
  const { messages } = await afterBurst(({ broker }) =>
    broker.manager.streams.update(OVERFLOW.name, { max_bytes: 1 }),
  );
  expect(bodiesOf(await messages(INBOX))).toEqual(ALL_BODIES);
});

test("a group stays while the inbox refuses it, and the order file waits for it", async () => {
  const { replica, start, logs, nextFile } = await afterBurst();
  let isRefusing = true;
  const fullInbox = {
    name: "full-inbox",
    start({ broker }) {
      const publish = broker.publish.bind(broker);
      broker.publish = (stream, ...rest) =>
        isRefusing && stream === INBOX ? Promise.reject(new StorageError("full")) : publish(stream, ...rest);
    },
  };
  await start([fullInbox, "router"]);
  await expect.poll(() => logs.some(({ msg }) => msg.startsWith("could not unpack"))).toBe(true);

  // There is room only once the export has looked at the overflow.
  const { streams } = replica.context.broker.manager;
  const getMessage = streams.getMessage.bind(streams);
  streams.getMessage = (stream, query) => {
    if (stream === OVERFLOW.name) isRefusing = false;
    return getMessage(stream, query);
  };
  expect((await nextFile("id")).sort()).toEqual(ORDERS.map(({ id }) => `${id}`).sort());
});

test("an erasure does not pass over a person whose order is still in a group", async () => {
  const { cli, json, start, messages } = await afterBurst();
  const erase = ["privacy", "erase", "--email", ORDERS.at(-1).email, "--yes"];
  expect(await cli(...erase)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("not reached the inbox"),
  });

  await start(["router"]);
  expect((await json(...erase)).removed).toMatchObject({ INBOX: 1 });
  expect(await messages(INBOX)).toHaveLength(ORDERS.length - 1);
});
