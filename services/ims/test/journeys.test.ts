import { TRACE_EVENTS } from "@cartwire/contracts/journeys";
import { at, calls, PASSING_FAULTS, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const start = (options) =>
  startCustomerSystem({
    to: { cdp: "customer.*", ims: "order.*" },
    ...options,
    cdp: { afterDelivery: "ims", ...options?.cdp },
  });
const EVENT = /events$/;
const ROWS = /rowset$/;
const fired = ({ entries }) =>
  entries.map(({ EventDefinitionKey, ContactKey }) => `${EventDefinitionKey} ${ContactKey}`);

test("a sign-up fires one welcome for the CDP's individual, whatever follows", async () => {
  const { signUp, update, settled, cloud, cdp, json, start: startReplica } = await start();
  await startReplica();
  await Promise.all([signUp(7), signUp(7), update(7, 1), update(7, 2)]);
  await settled();
  await json("replay", "--yes");
  await settled();

  const { IndividualId } = cdp.profiles[0];
  expect(cloud.entries).toEqual([
    {
      ContactKey: IndividualId,
      EventDefinitionKey: "welcome",
      Data: {
        EventKey: expect.stringMatching(/^\w{32}$/),
        AccountSource: "FRAACMSHOPCUST",
        SourceAccountNumber: "FRAACM_7",
        EmailAddress: "buyer@example.com",
        FirstName: "Sample",
        LastName: "Buyer",
        LanguageCode: "FRE",
        IndividualId,
        PrefLanguageCode: "FRE",
      },
    },
  ]);
});

test("a sign-up that its update overtook is still welcomed, at the newer address", async () => {
  const { signUp, update, settled, cloud } = await start();
  await update(7, 1, { email: "moved@example.com" }).then(settled);
  expect(cloud.entries).toEqual([]);
  await signUp(7).then(settled);
  expect(cloud.entries).toMatchObject([{ Data: { EmailAddress: "moved@example.com" } }]);
});

test("a paid order writes its lines, then fires once, through five updates and a lost record of the ims", async () => {
  const { post, settled, cloud, broker, outcomes, start: startReplica } = await start();
  await startReplica();
  const line_items = range(60).map((id) => ({ id, sku: `S${id}`, quantity: 1, price: "1.00" }));
  const order = (minute) =>
    post("orders/updated", sampleOrder(1, { id: 820982911946154508n, line_items, updated_at: at(minute) }));
  await Promise.all(range(5).map(order)).then(settled);
  await broker.manager.streams.purge("KV_ims_triggered");
  await order(9).then(settled);

  expect(cloud.requests.map(({ path }) => path.split("/").at(-1))).toEqual([
    "token",
    "rowset",
    "rowset",
    "events",
  ]);
  expect(cloud.entries).toMatchObject([
    { ContactKey: "buyer@example.com", Data: { OrderId: "820982911946154508", TotalPrice: "39.70" } },
  ]);
  expect(cloud.rows.get("lines 820982911946154508 60")).toEqual({ Sku: "S60", Quantity: 1, Price: "1.00" });
  expect(await outcomes("sfmc")).toContain("already-fired");
});

test("what is unpaid, old or without an email is dropped with a reason, and no configuration is a dead letter", async () => {
  const { post, signUp, settled, cloud, outcomes, deadLetters } = await start();
  const old = { created_at: "2026-02-23T09:00:00Z" };
  const steps = [
    () => post("orders/create", sampleOrder(1, { financial_status: "pending" })),
    () => post("orders/paid", sampleOrder(2, old)),
    () => signUp(7, old),
    () => post("orders/paid", sampleOrder(3, { email: "", customer: null })),
    () => signUp(8, { email: null }),
    () => post("orders/paid", sampleOrder(4), { store: "acme-de" }),
  ];
  for (const step of steps) await step().then(settled);
  expect(await outcomes("ims")).toEqual([
    "not-paid",
    "too-old",
    "too-old",
    "no-email",
    "no-email",
    "no-configuration",
  ]);
  expect([cloud.requests, await deadLetters()]).toMatchObject([
    [],
    [{ queue: "ims", detail: expect.stringContaining("DETXN") }],
  ]);
});

test("a profile that never shows ends a sign-up as a dead letter, and an order with the email as its key", async () => {
  const { post, signUp, settled, cloud, cdp, deadLetters } = await start({
    ims: { profileAttempts: 3 },
    orderRule: { isCDPTarget: true },
  });
  const searches = () => cdp.requests.filter(({ query }) => query.EmailAddress).length;
  cdp.searchIndex = [];
  await signUp(7).then(settled);
  expect([searches(), await deadLetters()]).toMatchObject([3, [{ reason: "profile-not-found" }]]);
  await post("orders/paid", sampleOrder(1)).then(settled);
  await post("orders/paid", sampleOrder(2, { customer: null })).then(settled);
  expect(searches()).toBe(3 + 3 + 1);

  cdp.searchIndex = undefined;
  await post("orders/paid", sampleOrder(3)).then(settled);
  expect(fired(cloud)).toEqual([
    "order buyer@example.com",
    "order buyer@example.com",
    `order ${cdp.profiles[0].IndividualId}`,
  ]);
});

test("a CDP that is down is waited for, and holds up no journey that does not need it", async () => {
  const { post, signUp, settled, cloud, cdp } = await start({ ims: { profileAttempts: 1 } });
  cdp.fault = ({ query }) => (query.EmailAddress ? { status: 503 } : undefined);
  await signUp(7);
  await expect.poll(() => cdp.requests.filter(({ query }) => query.EmailAddress).length).toBeGreaterThan(5);
  await post("orders/paid", sampleOrder(1));
  await expect.poll(() => fired(cloud)).toEqual(["order buyer@example.com"]);
  cdp.fault = undefined;
  await settled();
  expect(fired(cloud)[1]).toBe(`welcome ${cdp.profiles[0].IndividualId}`);
});

test("an outside publisher's message is taken as plain JSON, with trace events only for a traceId", async () => {
  const { broker, settled, cloud, messages, deadLetters } = await start();
  const publish = (text) => broker.client.publish("cartwire.queue.ims.ready", text).then(settled);
  const message = (id, more) => `{
    ${more} "accountSource": "FRAACMSHOPTXN", "sourceAccountNumber": "FRAACM_1", "unread": true,
    "data": { "id": ${id}, "financial_status": "paid" }, "transientData": { "email": "a@example.com" }
  }`;
  await publish(message("820982911946154508", '"traceId": "t1", "correlationId": "c1",'));
  await publish(message("2", ""));
  await publish('{"data": {}}');

  expect(cloud.entries.map(({ Data }) => Data.OrderId)).toEqual(["820982911946154508", "2"]);
  expect((await messages(TRACE_EVENTS)).map((one) => one.json())).toMatchObject([
    { traceId: "t1", correlationId: "c1", event: "Start Processing" },
    { traceId: "t1", event: "Process Completed", result: "triggered" },
  ]);
  expect(await deadLetters()).toMatchObject([{ detail: expect.stringContaining("accountSource") }]);
});

test.each([
  ["a 400", [{ status: 400 }], 1, "fired-without-rows"],
  ["their last try", range(3).map(() => ({ status: 500 })), 3, "fired-without-rows"],
  ["a passing 500", [{ status: 500 }], 2, "fired"],
])("after %s for the rows, the journey fires", async (_, faults, tries, reason) => {
  const { post, settled, cloud, outcomes } = await start({ sfmc: { rowAttempts: 3 } });
  cloud.script(ROWS, ...faults);
  await post("orders/paid", sampleOrder(1)).then(settled);
  expect([calls(cloud, ROWS).length, cloud.entries.length, await outcomes("sfmc")]).toEqual([
    tries,
    1,
    [reason],
  ]);
});

test.each([/token$/, ROWS, EVENT])("every passing fault at %s is ridden out", async (call) => {
  const { post, settled, cloud, deadLetters } = await start({
    sfmc: { timeoutSeconds: 0.5, rowAttempts: 20 },
  });
  cloud.script(call, ...PASSING_FAULTS);
  await post("orders/paid", sampleOrder(1)).then(settled);
  expect([cloud.entries.length, cloud.rows.size, await deadLetters()]).toEqual([1, 2, []]);
  expect(calls(cloud, call).length).toBeGreaterThan(PASSING_FAULTS.length);
});

test.each([
  ["Retry-After", { headers: { "retry-after": "600" }, body: { errorcode: 50_100 } }, 600],
  ["retryAfter", { body: { errorcode: 50_100, retryAfter: 900 } }, 900],
  ["no time", { body: { errorcode: 50_200 } }, 1200],
])("a 429 with %s parks the journey for that long", async (_, reply, seconds) => {
  const { post, cloud, broker } = await start({ sfmc: { blockedSeconds: 1200 } });
  cloud.script(EVENT, { status: 429, ...reply });
  await post("orders/paid", sampleOrder(1));
  const parked = () =>
    broker.manager.streams.getMessage("QUEUE_sfmc", { last_by_subj: "cartwire.queue.sfmc.parked" });
  await expect.poll(parked).toBeTruthy();
  const { dueAt, failedAt, attempts } = JSON.parse((await parked()).header.get("Cartwire-Retry"));
  expect([dueAt - failedAt, attempts]).toEqual([seconds * 1000, 0]);
});

test.each([
  ["with a primary key mails once", { primaryKey: "EventKey" }, 1, "already-in-marketing-cloud"],
  ["without one is the one case that repeats", {}, 2, "fired"],
])("a lost reply %s", async (_, order, mails, reason) => {
  const { post, settled, cloud, outcomes } = await start({
    journeys: { order },
    sfmc: { timeoutSeconds: 1 },
  });
  cloud.script(EVENT, "lose-reply");
  await post("orders/paid", sampleOrder(1)).then(settled);
  expect([cloud.entries.length, await outcomes("sfmc")]).toEqual([mails, [reason]]);
});
