import { accepted, at, calls, PASSING_FAULTS, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { NEWS, sampleCustomer, TERMS, TEXTS } from "@cartwire/sandbox";
import fc from "fast-check";
import { expect, test } from "vitest";

const start = (options) => startCustomerSystem({ to: { cdp: "customer.*" }, ...options });
const CREATE = /^POST .*profiles$/;
const UPDATE = /^POST .*profiles\/./;
const TOKEN = /tokens$/;

test("a sign-up becomes this profile, under these headers", async () => {
  const { signUp, settled, cdp } = await start();
  await signUp(7, { id: 706405506930370084n }, { headers: { "x-correlation-id": "follow-me" } });
  await settled();

  const [{ headers, body }] = calls(cdp, CREATE);
  const own = { SourceAccountNumber: "FRAACM_706405506930370084", Status: "A", IsPreferred: true };
  expect(headers).toMatchObject({
    "accept-language": "en-US",
    "program-code": "FRAACM",
    "brand-org-code": "FRAACM",
    "account-source": "FRAACMSHOPCUST",
    "source-account-number": own.SourceAccountNumber,
    "external-correlation-id": "follow-me",
  });
  const agreement = ({ businessId, revisionId }) => ({
    BusinessId: businessId,
    RevisionId: revisionId,
    Status: "A",
  });
  expect(body).toEqual({
    Status: "A",
    LanguageCode: "FRE",
    SourceCode: "FRAACMSHOPCUST",
    FirstName: "Sample",
    LastName: "Buyer",
    Addresses: [
      {
        ...own,
        AddressLine1: "1 Rue de l'Exemple",
        City: "Orléans",
        PostalCode: "45000",
        CountryCode: "FRA",
      },
    ],
    Emails: [{ ...own, EmailAddress: "buyer@example.com" }],
    Phones: [{ ...own, PhoneNumber: "+33 1 99 00 00 01" }],
    JsonExternalData: {
      Agreements: [
        {
          ...agreement(TERMS),
          MandatoryInd: true,
          ConsentAcceptedInd: true,
          AgreementDate: "2026-03-02 09:00:00",
          ActivityDate: at(0),
        },
        { ...agreement(NEWS), MandatoryInd: false, ConsentAcceptedInd: false },
        { ...agreement(TEXTS), MandatoryInd: false, ConsentAcceptedInd: false },
      ],
    },
  });
});

test("an update for a stranger creates, a newer create updates, and what the CDP adds survives", async () => {
  const { update, signUp, settled, cdp, outcomes } = await start();
  await update(7, 1);
  await settled();
  const theirs = {
    Gender: "F",
    LanguageCode: "ENG",
    Children: [{ ProfileChildId: "c1", BirthDate: "2020-01-01" }],
  };
  Object.assign(cdp.profiles[0], theirs);
  const { AddressId } = cdp.profiles[0].Addresses[0];

  await signUp(7, {
    updated_at: at(2),
    first_name: "New",
    default_address: { city: "Köln", country_code: "DE" },
  });
  await settled();
  await update(7, 0, { first_name: "Stale" });
  await settled();
  expect(await outcomes("cdp")).toEqual(["created", "updated", "superseded"]);
  expect(cdp.profiles).toMatchObject([
    { ...theirs, FirstName: "New", Addresses: [{ AddressId, City: "Köln", CountryCode: "DEU" }] },
  ]);
});

test("any order of events, on two replicas, gives one profile in its newest state", async () => {
  const system = await start();
  await system.start(["agreements-validator", "cdp-profile-adapter"]);
  const subscribed = { email_marketing_consent: { state: "subscribed", consent_updated_at: at(1) } };
  const events = [
    (id) => system.signUp(id, { first_name: "First", ...subscribed }),
    (id) => system.update(id, 9, { first_name: "Last", phone: "+331", ...subscribed }),
    (id) => system.update(id, 5, { first_name: "Middle", phone: "+331" }),
    (id) => system.consent(id, "subscribed", 1),
    (id) => system.consent(id, "unsubscribed", 3),
    (id) =>
      system.post("customers_marketing_consent/update", {
        id,
        phone: "+331",
        sms_marketing_consent: { state: "subscribed", consent_updated_at: at(2) },
      }),
  ];
  const arrivals = fc.sample(fc.shuffledSubarray(events, { minLength: events.length }), {
    seed: 3,
    numRuns: 15,
  });
  await Promise.all(
    arrivals.map(async (arrival, id) => {
      for (const send of arrival) await send(id + 1);
    }),
  );
  await system.settled();

  const states = system.cdp.profiles.map((one) => [
    one.FirstName,
    one.Emails.length,
    accepted(one, NEWS),
    accepted(one, TEXTS),
  ]);
  expect(states).toEqual(range(15).map(() => ["Last", 1, false, true]));
  expect(calls(system.cdp, TOKEN)).toHaveLength(1);
});

test("a payload without consent leaves it as the CDP has it, whoever set it", async () => {
  const { signUp, update, consent, settled, cdp } = await start({
    store: { subscriptions: [{ subscriptionId: "s1", channel: "email" }] },
  });
  const data = () => cdp.profiles[0].JsonExternalData;
  await signUp(7);
  await consent(7, "subscribed", 1);
  await update(7, 2);
  await settled();
  expect([accepted(cdp.profiles[0], NEWS), data().ProfileSubscriptions]).toMatchObject([
    true,
    [{ ChannelCode: "EM", OptStatus: true }],
  ]);

  data().Agreements[1].ConsentAcceptedInd = false;
  data().ProfileSubscriptions[0].OptStatus = false;
  await update(7, 3, { first_name: "Changed" });
  await settled();
  expect([
    cdp.profiles[0].FirstName,
    accepted(cdp.profiles[0], NEWS),
    data().ProfileSubscriptions[0].OptStatus,
  ]).toEqual(["Changed", false, false]);
});

test("an opt-out arrives for a store without agreements too", async () => {
  const { post, settled, cdp, lds } = await start();
  await post("customers/create", sampleCustomer(7, { accepts_marketing: false }), { store: "acme-de" });
  await settled();
  expect([cdp.profiles[0].JsonExternalData, lds.requests]).toEqual([
    { UnmappedAttributes: { EmailMarketingConsent: false } },
    [],
  ]);
});

test.each([
  ["landed", "lose-reply"],
  ["never landed", "silence"],
])("a create that timed out and %s gives one profile, although the search lags", async (_, fault) => {
  const { signUp, settled, cdp, clock, trail } = await start({ cdp: { timeoutSeconds: 1 } });
  cdp.searchIndex = [];
  cdp.script(CREATE, fault);
  await signUp(7);
  await expect.poll(() => calls(cdp, /^GET/).length).toBeGreaterThan(3);
  expect([calls(cdp, CREATE).length, (await trail("cdp"))[0].reason]).toEqual([1, "timeout"]);

  cdp.searchIndex = undefined;
  clock.set("2026-03-02T10:05:00Z");
  await settled();
  expect(cdp.profiles).toHaveLength(1);
});

test("an event waits while the search is behind a create or an update", async () => {
  const { signUp, update, consent, settled, cdp, trail } = await start();
  const waits = async () => (await trail("cdp")).filter(({ reason }) => reason === "search-lags");
  for (const [round, write, next] of [
    [1, () => signUp(7), () => update(7, 1)],
    [2, () => update(7, 2, { first_name: "Newest" }), () => consent(7, "subscribed", 3)],
  ]) {
    cdp.searchIndex = structuredClone(cdp.profiles);
    await write();
    await settled();
    await next();
    await expect.poll(waits).toHaveLength(round);
    cdp.searchIndex = undefined;
    await settled();
  }
  expect(cdp.profiles.map((one) => [one.FirstName, accepted(one, NEWS)])).toEqual([["Newest", true]]);
});

test("the token is renewed early, and once on a 401", async () => {
  const { signUp, settled, cdp, clock, trail } = await start();
  const batch = (first) => Promise.all(range(5, first).map((id) => signUp(id))).then(settled);
  await batch(10);
  cdp.tokens.clear();
  await batch(20);
  expect(calls(cdp, TOKEN)).toHaveLength(2);
  clock.set("2026-03-04T06:00:00Z");
  await batch(30);
  expect(calls(cdp, TOKEN)).toHaveLength(3);
  expect((await trail("cdp")).map(({ reason }) => reason)).toEqual(range(15).map(() => "created"));
});

test.each([TOKEN, /^GET/, CREATE, UPDATE])("every passing fault at %s is ridden out", async (call) => {
  const { signUp, update, settled, cdp, deadLetters } = await start({
    cdp: { timeoutSeconds: 0.5, searchLagSeconds: 0.1 },
  });
  cdp.script(call, ...PASSING_FAULTS);
  await signUp(7);
  await settled();
  await update(7, 1, { first_name: "Last" });
  await settled();
  expect([cdp.profiles.map(({ FirstName }) => FirstName), await deadLetters()]).toEqual([["Last"], []]);
  expect(calls(cdp, call).length).toBeGreaterThan(PASSING_FAULTS.length);
});

test("wrong credentials and a proxy's page hold events back; a 400 is a dead letter that quotes no one", async () => {
  const { signUp, settled, cdp, deadLetters, reconfigure, mails, json } = await start({
    cdp: { password: "wrong" },
  });
  await signUp(7);
  await expect.poll(() => mails("Destination unavailable")[0]?.text).toContain("answered 401");
  cdp.script(/^GET/, { status: 200, body: "<html>Sign in</html>" });
  cdp.script(CREATE, { status: 400, body: { message: "Buyer cannot live in Orléans" } });
  await reconfigure({ cdp: {} });
  await settled();
  expect(await deadLetters()).toMatchObject([
    { reason: "http-400", detail: expect.stringMatching(/answered 400$/) },
  ]);

  await json("dead-letters", "retry", "--all");
  await settled();
  expect(cdp.profiles).toHaveLength(1);
});

test("paths, method, scheme and the search reply's form are settings; long numbers go back exact", async () => {
  const api = {
    tokenPath: "/t",
    clientAuth: "basic",
    authScheme: "Bearer",
    searchPath: "/find",
    searchReply: "data.hits",
  };
  const { signUp, settled, cdp } = await start({
    cdp: { api: { ...api, profileIdField: "Id", updateMethod: "PUT", updatePath: "/p/{profileId}" } },
  });
  const replies = { "/t": { access_token: "abc" }, "/find": '{"data":{"hits":[{"Id":820982911946154508}]}}' };
  cdp.fault = ({ path }) => ({ status: 200, body: replies[path] });
  await signUp(7);
  await settled();
  expect(
    cdp.requests.map(
      ({ method, path, headers }) => `${method} ${path} ${headers.authorization.slice(0, 10)}`,
    ),
  ).toEqual(["POST /t Basic c2Fu", "GET /find Bearer abc", "PUT /p/820982911946154508 Bearer abc"]);
});
