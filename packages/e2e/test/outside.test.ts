import { calls, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { holding } from "@cartwire/harness/people.ts";
import { expect, test } from "vitest";

const MESSAGE = {
  operation: "CREATE",
  acceptLanguage: "fr-FR",
  programCode: "CLUB",
  brandOrgCode: "FRABAR",
  accountSource: "BARCUST",
  sourceAccountNumber: "FRABAR_77",
};

async function start(options) {
  const system = await startCustomerSystem({ to: {}, cdp: { searchLagSeconds: 0.1 }, ...options });
  // A message passes its queue twice.
  const settled = () => system.drained("cdp", "ims").then(system.settled);
  const profile = (profileData, changes) =>
    system.publish("cdp", { ...MESSAGE, ...changes, profileData }).then(settled);
  return { ...system, settled, profile };
}

test("an outside profile is created once, and updated by every merge rule", async () => {
  const { profile, cdp, deadLetters } = await start();
  const born = (BirthDate, FirstName) => ({ BirthDate, FirstName });
  await profile({
    FirstName: "Ext",
    Addresses: [{ City: "Paris", CountryCode: "FRA" }],
    Emails: [{ EmailAddress: "x@example.com" }],
    Phones: [{ PhoneNumber: "+331" }],
    SocialAccounts: [
      { Network: "FB", Handle: "one" },
      { Network: "IG", Handle: "two" },
    ],
    Children: [born("2020-01-01", "Ann"), born("2020-01-01", "Bea"), born("2022-05-05")],
    JsonExternalData: { ProfileItemList: { pet: "cat", size: "M" }, UnmappedAttributes: { a: "1" } },
  });
  expect(calls(cdp, /POST .*profiles$/)[0].headers).toMatchObject({
    "accept-language": "fr-FR",
    "program-code": "CLUB",
    "brand-org-code": "FRABAR",
  });
  const before = structuredClone(cdp.profiles[0]);
  cdp.profiles[0].Phones.push({
    PhoneId: "theirs",
    PhoneNumber: "+332",
    SourceAccountNumber: "OTHER",
    Status: "A",
  });

  await profile({
    ProfileId: "made up",
    Addresses: [],
    Emails: [{ EmailId: "made up", EmailAddress: "y@example.com" }],
    Phones: [],
    SocialAccounts: [
      { Network: "IG", Handle: "three" },
      { Network: "FB", Handle: "one" },
    ],
    Children: [
      { ...born("2020-01-01T00:00:00", "Bea"), Gender: "F" },
      born("2022-05-05", "Cy"),
      born("2024-02-02"),
    ],
    JsonExternalData: { ProfileItemList: { pet: "dog" }, UnmappedAttributes: { a: "2" } },
  });
  const [ann, bea, third] = before.Children;
  expect(cdp.profiles).toMatchObject([
    {
      FirstName: "Ext",
      Addresses: [{ AddressId: before.Addresses[0].AddressId, Status: "I" }],
      Emails: [{ EmailId: before.Emails[0].EmailId, EmailAddress: "y@example.com" }],
      Phones: [
        { PhoneId: before.Phones[0].PhoneId, Status: "I" },
        { PhoneId: "theirs", Status: "A" },
      ],
      SocialAccounts: [before.SocialAccounts[0], { ...before.SocialAccounts[1], Handle: "three" }],
      Children: [
        ann,
        { ProfileChildId: bea.ProfileChildId, Gender: "F" },
        { ...third, FirstName: "Cy" },
        born("2024-02-02"),
      ].map((one) => JSON.parse(JSON.stringify(one))),
      JsonExternalData: { ProfileItemList: { pet: "dog", size: "M" }, UnmappedAttributes: { a: "2" } },
    },
  ]);

  await profile({}, { operation: "DELETE" });
  expect(await deadLetters()).toMatchObject([
    { reason: "unreadable-message", detail: expect.stringContaining("operation") },
  ]);
});

test("outside messages are searched, replayed and erased like any event, and an old one undoes nothing", async () => {
  const { profile, cdp, replica, settled, broker } = await start();
  const news = (OptStatus, ActivityDate) => ({
    ProfileSubscriptions: [{ SubscriptionId: "NEWS", ChannelCode: "EM", OptStatus, ActivityDate }],
  });
  await profile({
    FirstName: "Old",
    LastName: "Kept",
    Emails: [{ EmailAddress: "x@example.com" }],
    JsonExternalData: news(true),
  });
  await profile({ FirstName: "New" }, { operation: "UPDATE" });
  expect((await replica.api("events?query=X@example.com")).items).toMatchObject([
    {
      event: "outside.received",
      entityId: "FRABAR_77",
      status: "delivered",
      destinations: [{ id: "cdp", reason: "created" }],
    },
  ]);
  expect((await replica.api("events?query=FRABAR_77")).items).toHaveLength(2);

  Object.assign(cdp.profiles[0], { LastName: "Lost", JsonExternalData: news(false, "2026-03-02 11:00:00") });
  const replay = (force) => replica.api("replay", { body: { confirm: true, destination: "cdp", force } });
  expect(await replay(true)).toMatchObject({ events: 2 });
  await settled();
  expect(cdp.profiles).toMatchObject([
    { FirstName: "New", LastName: "Kept", JsonExternalData: news(false, "2026-03-02 11:00:00") },
  ]);

  await replica.api("privacy/erase", { body: { store: "acme-fr", email: "x@example.com" } });
  expect(await holding(broker, "x@example.com")).toEqual([]);
});

test("an erasure follows an outside account to its messages without an address, and to no other source's", async () => {
  const { profile, publish, replica, settled, broker, cdp } = await start();
  const api = (path, body) => replica.api(path, { body });
  await profile({ Emails: [{ EmailAddress: "x@example.com" }] });
  await profile({ LastName: "Delivered" });
  await profile({ LastName: "Stranger" }, { accountSource: "OTHER" });
  await api("destinations/pause", { destination: "cdp" });
  await publish("cdp", { ...MESSAGE, profileData: { LastName: "Postponed" } });

  expect((await api("privacy/export", { email: "x@example.com" })).events).toHaveLength(2);
  expect(await api("privacy/export", { customerId: "FRABAR_77" })).toMatchObject({
    code: 400,
    detail: expect.stringContaining("OTHER"),
  });
  await api("privacy/erase", { email: "x@example.com" });
  await api("destinations/resume", { destination: "cdp" });
  await settled();
  expect(JSON.stringify(cdp.requests)).not.toContain("Postponed");
  expect(
    await Promise.all(["Delivered", "Postponed", "Stranger"].map((name) => holding(broker, name))),
  ).toEqual([[], [], ["CALLS", "INBOX"]]);
  await api("privacy/erase", { customerId: "FRABAR_77" });
  expect(await holding(broker, "Stranger")).toEqual([]);
});

test("the ims searches within the account source, with a brand only if it has been told one", async () => {
  const { publish, settled, cdp, cloud, reconfigure, deadLetters, replica } = await start({
    orderRule: { accountSource: "EXT", isCDPTarget: true },
  });
  const held = (IndividualId, SourceCode) => ({
    ProfileId: IndividualId,
    IndividualId,
    SourceCode,
    Emails: [{ EmailAddress: "x@example.com" }],
  });
  const searches = [];
  cdp.fault = ({ method, query, headers }) => {
    if (method !== "GET") return undefined;
    searches.push([query.AccountSource, headers["brand-org-code"]]);
    return headers["brand-org-code"]
      ? { status: 200, body: [held("stranger", "OTHER"), held("ours", "EXT")] }
      : { status: 400 };
  };
  const order = { id: "1", financial_status: "paid" };
  await publish("ims", {
    accountSource: "EXT",
    sourceAccountNumber: "ABC_1",
    data: order,
    transientData: { email: "x@example.com" },
  });
  await settled();
  expect(await deadLetters()).toMatchObject([{ reason: "no-brand" }]);

  await reconfigure({ outsideSources: [{ accountSource: "EXT", brandOrgCode: "GBREXT" }] });
  for (const _ of ["sends", "sends no more"])
    await replica.api("replay", { body: { confirm: true } }).then(settled);
  expect(searches).toEqual([
    ["EXT", undefined],
    ["EXT", "GBREXT"],
  ]);
  expect(cloud.entries).toMatchObject([{ ContactKey: "ours" }]);
});

test("the validator's endpoint has a token of its own, and says what it could not check", async () => {
  const { replica, reconfigure } = await start({
    services: ["agreements-validator", "console"],
    env: { CARTWIRE_VALIDATOR_TOKEN: "only-validates" },
  });
  const headers = { authorization: "Bearer only-validates" };
  async function validate(AccountSourceCode) {
    const body = JSON.stringify({ AccountSourceCode, Agreements: [] });
    const response = await replica.admin("/agreements/validate", { method: "POST", headers, body });
    return { code: response.status, ...(await response.json()) };
  }
  expect(await validate("TYPO")).toMatchObject({ code: 200, unchecked: [{ check: "rules" }] });
  await reconfigure({ lds: { refuseUnknownSources: true } });
  expect(await validate("TYPO")).toMatchObject({ code: 422, failures: [{ rule: "unknown-account-source" }] });
  expect(await validate("DECUST")).toMatchObject({ code: 200, unchecked: [{ check: "rules" }] });
  expect((await validate("FRAACMSHOPCUST")).unchecked).toBeUndefined();
  expect((await replica.admin("/api/status", { headers })).status).toBe(401);
});
