import { setTimeout } from "node:timers/promises";
import { accepted, at } from "@cartwire/harness/customers.ts";
import { EMAIL, EVERYWHERE, STUCK, startPeopleSystem } from "@cartwire/harness/people.ts";
import { NEWS, sampleCustomer, TERMS } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const [ALL, NOWHERE] = [true, false].map((flag) => [flag, flag, flag]);
const LONG_AGO = "2024-05-01T08:00:00.000Z";
const stating = (state, consent_updated_at = null) => ({
  email_marketing_consent: { state, consent_updated_at },
});

/** Customer 7 as the partners have them from another source. */
function heldElsewhere(OptStatus, ActivityDate, more = {}) {
  return ({ cdp, cds, actito }) => {
    cdp.profiles.push({
      ProfileId: "p",
      IndividualId: "1",
      AccountSource: "FRAACMSHOPCUST",
      SourceAccountNumber: "FRAACM_7",
      Status: "A",
      Emails: [],
      JsonExternalData: {
        ProfileSubscriptions: [{ SubscriptionId: "NEWS", ChannelCode: "EM", OptStatus, ActivityDate }],
      },
      ...more,
    });
    const record = {
      bucketId: "b",
      brand: "Acme",
      market: "EU",
      customerEmail: EMAIL,
      url: "https://acme-fr.myshopify.com/customers/7",
    };
    cds.versions.push({
      record,
      data: { agreements: [], ...stating(OptStatus ? "subscribed" : "unsubscribed", ActivityDate) },
    });
    actito.tables.write("1", "CREATE_ONLY", { emailAddress: EMAIL, subscribed: OptStatus });
  };
}

test.each([
  ["a later date", at(1)],
  ["no date", undefined],
  ["a placeholder for a date", "0001-01-01T00:00:00"],
])("an old opt-in does not undo a partner's opt-out with %s, and a new one does", async (_, date) => {
  const { fetched, consent, subscribed, subscription, profile, record } = await startPeopleSystem({
    prepare: heldElsewhere(false, date),
  });
  await fetched(
    "customers/update",
    "reconcile",
    sampleCustomer(7, { last_name: "Moved", ...stating("subscribed", LONG_AGO) }),
  );
  expect([profile().LastName, record().last_name, subscribed(), accepted(profile(), NEWS)]).toEqual([
    "Moved",
    "Moved",
    NOWHERE,
    false,
  ]);
  expect(subscription("NEWS").ActivityDate).toBe(date);

  await consent("subscribed", 30);
  expect([subscribed(), accepted(profile(), NEWS)]).toEqual([ALL, true]);
});

test("an old opt-out moves no date backwards, and no opt-in passes a later refusal of everything", async () => {
  const { update, consent, subscription, record } = await startPeopleSystem({
    prepare: heldElsewhere(false, at(5), { GlobalOptOut: true, GlobalOptDate: "2026-03-02 09:20:00" }),
  });
  await update(6, stating("unsubscribed", LONG_AGO));
  expect([subscription("NEWS").ActivityDate, record().email_marketing_consent.consent_updated_at]).toEqual([
    at(5),
    at(5),
  ]);
  await consent("subscribed", 10);
  expect(subscription("NEWS").OptStatus).toBe(false);
});

test("never asked leaves another source's opt-in, and another shop's, and takes back this shop's own", async () => {
  const { update, consent, subscribed } = await startPeopleSystem({ prepare: heldElsewhere(true, LONG_AGO) });
  await update(1, stating("not_subscribed"));
  await consent("not_subscribed", null);
  expect(subscribed()).toEqual(ALL);

  const own = await startPeopleSystem();
  await own.signUp(stating("subscribed", at(1)));
  await own.update(2, stating("not_subscribed"), "acme-de");
  expect(own.actito.tables.rows[1].get(EMAIL).subscribed).toBe(true);
  await own.update(3, stating("not_subscribed"));
  expect(own.subscribed()).toEqual(NOWHERE);
});

test("a shop that dates no consent can switch it off and on again", async () => {
  const { update, subscribed } = await startPeopleSystem();
  const states = [];
  for (const [minute, accepts_marketing] of [true, false, false, true].entries())
    states.push(await update(minute + 1, { accepts_marketing }).then(() => subscribed()));
  expect(states).toEqual([ALL, NOWHERE, NOWHERE, ALL]);
});

test.each([
  [
    "no longer knows a revision",
    (lds) =>
      lds.script(
        /./,
        ...Array(9).fill({ status: 200, body: { result: { "r-terms": null, "r-news": null } } }),
      ),
  ],
  ["is down", (lds, outage) => outage({ "agreements-validator": lds })],
])("an opt-out arrives, and nothing else does, while LDS %s", async (_, fault) => {
  const { signUp, update, subscribed, lds, outage, profile, record, mails, clock } =
    await startPeopleSystem();
  await signUp(stating("subscribed", at(1)));
  fault(lds, outage);
  clock.set("2026-03-02T10:05:00Z");
  await update(5, { last_name: "Unvalidated", ...stating("unsubscribed", at(5)) });
  await expect.poll(() => subscribed()).toEqual(NOWHERE);
  expect([profile().LastName, record().last_name, accepted(profile(), NEWS), mails(STUCK)]).toEqual([
    "Buyer",
    "Buyer",
    false,
    [],
  ]);
});

test("an opt-out passes a filter, a route without consent, and a version that the partner refuses", async () => {
  const { signUp, update, subscribed, cdp, profile, deadLetters, record } = await startPeopleSystem({
    to: {
      cdp: "customer.*",
      cds: { events: ["customer.*"], filter: "last_name = 'Buyer'" },
      actito: "customer.created",
    },
  });
  await signUp(stating("subscribed", at(1)));
  cdp.fault = ({ body }) => (body.LastName === "Refused" ? { status: 400, body: {} } : undefined);
  await update(5, { last_name: "Refused", ...stating("unsubscribed", at(5)) });
  expect([subscribed(), profile().LastName, record().last_name]).toEqual([NOWHERE, "Buyer", "Buyer"]);
  expect(await deadLetters()).toMatchObject([{ queue: "cdp", reason: "http-400", withdrawal: false }]);
});

test("an opt-out arrives after every record has expired, and again at partners that were restored", async () => {
  const { signUp, consent, expire, subscribed, cdp, cds, actito, replay } = await startPeopleSystem();
  await signUp(stating("subscribed", at(1)));
  const backup = structuredClone([cdp.profiles, cds.versions]);
  await expire({ all: true });
  await consent("unsubscribed", 5);
  expect(subscribed()).toEqual(NOWHERE);

  cdp.profiles = backup[0];
  cds.versions.splice(0, Number.POSITIVE_INFINITY, ...backup[1]);
  actito.tables.rows[1].get(EMAIL).subscribed = true;
  await replay();
  expect(subscribed()).toEqual(NOWHERE);
});

test("an opt-out that cannot be filed is a dead letter with its own alert", async () => {
  const { signUp, smsConsent, expire, deadLetters, mails } = await startPeopleSystem({
    to: { cds: "customer.*" },
  });
  await signUp();
  await smsConsent("subscribed", 1, "+33600000001");
  await expire();
  await smsConsent("unsubscribed", 5, "+33600000001");
  expect(await deadLetters()).toMatchObject([{ queue: "cds", reason: "no-email" }]);
  await expect.poll(() => mails(STUCK)).toHaveLength(1);
});

test("an address that was left is subscribed nowhere, also when the first write of the new one fails", async () => {
  const { signUp, update, subscribed, cds, deadLetters, expire } = await startPeopleSystem();
  await signUp(stating("subscribed", LONG_AGO));
  let failures = 1;
  cds.fault = ({ method, query }) =>
    method === "POST" && query.customerEmail === "new@example.com" && failures-- > 0
      ? { status: 503 }
      : undefined;
  await update(5, { email: "new@example.com" });
  expect([subscribed(), subscribed("new@example.com")]).toEqual([NOWHERE, ALL]);
  await update(6);
  expect([subscribed(), subscribed("new@example.com")]).toEqual([ALL, NOWHERE]);

  await expire();
  await update(7, { email: "third@example.com" });
  expect(subscribed("third@example.com")).toEqual(ALL);
  expect(
    (await deadLetters()).map(({ queue, reason, withdrawal }) => [queue, reason, withdrawal]).sort(),
  ).toEqual([
    ["actito", "old-address-unknown", true],
    ["cds", "old-address-unknown", true],
  ]);
});

test("SMS consent stays with the number that gave it", async () => {
  const { signUp, update, smsConsent, profile, subscription, record } = await startPeopleSystem();
  const state = () => [
    profile().Phones.map((one) => one.PhoneNumber),
    subscription("TEXTS").OptStatus,
    record().sms_marketing_consent.state,
  ];
  await signUp({ phone: "+33600000001" });
  await smsConsent("subscribed", 1, "+33600000001");
  await update(2, { phone: "06 00 00 00 01" });
  expect(state()).toEqual([["06 00 00 00 01"], true, "subscribed"]);
  await update(9, { phone: "+33600000002" });
  expect(state()).toEqual([["+33 1 99 00 00 01"], false, "not_subscribed"]);
  await smsConsent("subscribed", 1, "+33600000002");
  expect(state()[1]).toBe(false);
  await smsConsent("subscribed", 8, "+33600000002");
  expect(state()).toEqual([["+33600000002"], true, "subscribed"]);
});

test("another source's SMS opt-in is not handed to a new number", async () => {
  const Phones = [
    { PhoneId: "n", PhoneNumber: "+33600000001", SourceAccountNumber: "FRAACM_7", Status: "A" },
  ];
  const ProfileSubscriptions = [
    { SubscriptionId: "TEXTS", ChannelCode: "SM", OptStatus: true, ActivityDate: LONG_AGO },
  ];
  const { update, profile, subscription } = await startPeopleSystem({
    prepare: heldElsewhere(true, LONG_AGO, { Phones, JsonExternalData: { ProfileSubscriptions } }),
  });
  await update(1, { phone: "+33600000001" });
  expect([profile().Phones[0].PhoneNumber, subscription("TEXTS").OptStatus]).toEqual(["+33600000001", true]);
  await update(2, { phone: "+33600000002" });
  expect(subscription("TEXTS").OptStatus).toBe(false);
});

test("every order of a full and two partial versions gives one profile and one welcome", async () => {
  const { post, profile, record, actito, mailed } = await startPeopleSystem();
  const versions = (id) => [
    ["customers/create", sampleCustomer(id, { email: undefined })],
    ["customers/update", { id, updated_at: at(2), email: `${id}@example.com` }],
    ["customers/update", { id, updated_at: at(3), default_address: { zip: "45100" } }],
  ];
  const orders = ["012", "021", "102", "120", "201", "210"];
  for (const [index, order] of orders.entries())
    for (const step of order) await post(...versions(index + 1)[step]);

  for (const [index] of orders.entries()) {
    const email = `${index + 1}@example.com`;
    expect(
      [profile(index + 1), record(email), actito.tables.rows[1].get(email)],
      orders[index],
    ).toMatchObject([
      {
        FirstName: "Sample",
        Emails: [{ EmailAddress: email }],
        Addresses: [{ City: "Orléans", PostalCode: "45100" }],
      },
      { first_name: "Sample", default_address: { city: "Orléans", zip: "45100" } },
      { firstName: "Sample", addressLocality: "Orléans", addressPostalCode: "45100" },
    ]);
    expect(mailed("welcome").filter((one) => one.EmailAddress === email)).toMatchObject([
      { FirstName: "Sample" },
    ]);
  }
});

test.each([
  ["customers/delete", { id: 7 }],
  [
    "customers/merge",
    {
      admin_graphql_api_customer_kept_id: "gid://shopify/Customer/8",
      admin_graphql_api_customer_deleted_id: "gid://shopify/Customer/7",
      status: "completed",
    },
  ],
])("%s deactivates what that account owns, for good", async (topic, payload) => {
  const theirs = {
    EmailId: "e",
    EmailAddress: "other@example.com",
    SourceAccountNumber: "CLUB_1",
    Status: "A",
  };
  const { signUp, update, post, profile, subscribed, subscription, record, hook } = await startPeopleSystem({
    prepare: heldElsewhere(false, LONG_AGO, { Emails: [theirs] }),
  });
  await signUp(stating("subscribed", at(1)));
  await post("customers/merge", {
    admin_graphql_api_customer_deleted_id: "gid://shopify/Customer/7",
    status: "failed",
  });
  expect(subscribed()).toEqual(ALL);

  await post(topic, payload);
  await update(9, stating("subscribed", at(9)));
  const { Emails, Addresses, Phones } = profile();
  expect([...Emails, ...Addresses, ...Phones].map(({ Status }) => Status)).toEqual(["A", "I", "I", "I"]);
  expect([subscribed(), subscription("NEWS").OptStatus, typeof record().deleted_at]).toEqual([
    NOWHERE,
    false,
    "string",
  ]);
  expect(hook.received.map(({ body }) => body.type)).toEqual(["customer.created", "customer.deleted"]);
});

test("a webhook gets an opt-out whose version was overtaken, and no opt-in that has been withdrawn", async () => {
  const { update, hook, outage, consent } = await startPeopleSystem({ to: { hook: EVERYWHERE.hook } });
  const states = () =>
    hook.received.splice(0).flatMap(({ body }) => body.data.email_marketing_consent?.state ?? []);
  await update(5);
  await update(3, stating("unsubscribed", at(3)));
  expect(states()).toEqual(["unsubscribed"]);

  const restore = outage({ hook });
  await update(7, stating("subscribed", at(7)));
  await consent("unsubscribed", 8);
  await restore();
  expect(states()).toEqual(["unsubscribed", "unsubscribed"]);
});

test("a transform that states an opt-in does not go after its withdrawal", async () => {
  const { update, hook, outage, consent, outcomes } = await startPeopleSystem({
    to: { hook: { events: ["customer.*"], transform: '{"news": email_marketing_consent.state}' } },
  });
  const restore = outage({ hook });
  await update(7, stating("subscribed", at(7)));
  await consent("unsubscribed", 8);
  await restore();
  expect([hook.received.map(({ body }) => body), (await outcomes("hook")).sort()]).toEqual([
    [{ news: "unsubscribed" }],
    ["consent-superseded", "delivered"],
  ]);
});

test("a consent event that names a new address moves the customer there, with all their fields", async () => {
  const { post, consent, subscribed, record } = await startPeopleSystem();
  await post("customers/update", { id: 7, updated_at: at(1), last_name: "Partial" });
  await consent("subscribed", 2);
  expect([subscribed(), record().last_name]).toEqual([ALL, "Partial"]);
  await consent("subscribed", 4, { email_address: "new@example.com" });
  expect([subscribed(), subscribed("new@example.com")]).toEqual([NOWHERE, ALL]);
});

test("an email opt-out that passes a failed validation leaves the SMS opt-in alone", async () => {
  const { signUp, smsConsent, consent, post, lds, subscription } = await startPeopleSystem();
  await signUp();
  await smsConsent("subscribed", 5, "+33612345678");
  await consent("subscribed", 6);
  await post("customers/update", { id: 7, updated_at: at(8), last_name: "Renamed" });
  const result = { [TERMS.revisionId]: null, [NEWS.revisionId]: null };
  lds.fault = () => ({ status: 200, body: { result } });
  // The validator remembers an answer for a second.
  await setTimeout(1100);
  await consent("unsubscribed", 10);
  expect(["NEWS", "TEXTS"].map((name) => subscription(name).OptStatus)).toEqual([false, true]);
});
