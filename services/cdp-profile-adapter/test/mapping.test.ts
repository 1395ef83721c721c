import { expect, test } from "vitest";
import { contactFields } from "../src/mapping/contact-fields.ts";
import { mergeProfile } from "../src/mapping/merge.ts";

const own = { SourceAccountNumber: "B_1", Status: "A" };
const held = {
  FirstName: "Held",
  Addresses: [{ ...own, AddressId: "a1", CountryCode: "FRA", AddressLine2: "Flat 2" }],
  Emails: [{ ...own, EmailId: "e1", EmailAddress: "held@example.com" }],
  Phones: [{ ...own, PhoneId: "p1", PhoneNumber: "1" }],
};
const apply = (customer, profile = held) => mergeProfile(profile, contactFields(customer, "B_1"));
const address = { country_code: "FR", phone: "2" };

test.each([
  ["missing keys", {}, "A A A"],
  ["an empty list beside a default address", { addresses: [], default_address: address }, "A A A"],
  ["a null default address alone", { default_address: null, phone: null }, "A A A"],
  ["an address without its phone key", { default_address: { country_code: "FR" }, phone: null }, "A A A"],
  ["an address without a known country", { default_address: { country_code: "ZZ", phone: "2" } }, "A A A"],
  ["no address at all", { addresses: [] }, "I A I"],
  ["no address, but the customer's own phone", { addresses: [], phone: "3" }, "I A A"],
  ["an empty phone", { addresses: [{ ...address, phone: "" }] }, "A A I"],
  ["a null email", { email: null }, "A I A"],
  ["an empty email", { email: "" }, "A I A"],
])("%s leaves address, email and phone as %j", (_, customer, statuses) => {
  const { Addresses, Emails, Phones } = apply(customer);
  expect([...Addresses, ...Emails, ...Phones].map(({ Status }) => Status).join(" ")).toBe(statuses);
  expect([Addresses[0].AddressId, Emails[0].EmailId, Phones[0].PhoneId]).toEqual(["a1", "e1", "p1"]);
});

test("what was never there is an empty list; a null clears a value, and a missing key does not", () => {
  expect(apply({ email: null, first_name: null, addresses: [] }, {})).toEqual({
    Addresses: [],
    Emails: [],
    Phones: [],
  });
  expect(apply({ default_address: { ...address, address2: null } })).toMatchObject({
    FirstName: "Held",
    Addresses: [{ AddressLine2: "" }],
  });
});

test("another account's entries are left alone, and keep their preference", () => {
  const theirs = {
    SourceAccountNumber: "OTHER_9",
    EmailId: "e9",
    EmailAddress: "theirs@example.com",
    IsPreferred: true,
  };
  expect(apply({ email: "new@example.com" }, { Emails: [theirs] }).Emails).toEqual([
    theirs,
    { ...own, EmailAddress: "new@example.com", IsPreferred: false },
  ]);
});

test("children go by birth date, twins by name, and social accounts by account number", () => {
  const child = (ProfileChildId, BirthDate, FirstName) => ({ ProfileChildId, BirthDate, FirstName });
  const merged = mergeProfile(
    {
      Children: [
        child("c1", "2018-05-01T00:00:00", "A"),
        child("c2", "2020-01-01", "B"),
        child("c3", "2020-01-01", "C"),
      ],
      SocialAccounts: [{ SourceAccountNumber: "B_1", ProfileSocialAccountId: "s1", Handle: "old" }],
    },
    {
      Children: [
        { BirthDate: "2018-05-01", FirstName: "Renamed" },
        { BirthDate: "2020-01-01", FirstName: "C", Gender: "F" },
        { BirthDate: "2024-02-02" },
      ],
      SocialAccounts: [{ SourceAccountNumber: "B_1", Handle: "new" }],
    },
  );
  expect(merged).toEqual({
    Children: [
      child("c1", "2018-05-01", "Renamed"),
      child("c2", "2020-01-01", "B"),
      { ...child("c3", "2020-01-01", "C"), Gender: "F" },
      { BirthDate: "2024-02-02" },
    ],
    SocialAccounts: [{ SourceAccountNumber: "B_1", ProfileSocialAccountId: "s1", Handle: "new" }],
  });
});

test("subscriptions, agreements, attributes and item lists change by their keys, and keep the rest", () => {
  const subscription = (ChannelCode, OptStatus) => ({ SubscriptionId: "s", ChannelCode, OptStatus });
  const before = {
    ProfileSubscriptions: [subscription("EM", true), subscription("SM", true)],
    Agreements: [{ BusinessId: "a", RevisionId: "1", CustomName: "kept" }, { BusinessId: "b" }],
    UnmappedAttributes: { kept: 1, changed: 1 },
    ProfileItemList: { kept: [1], changed: [1] },
  };
  const changes = {
    ProfileSubscriptions: [subscription("SM", false)],
    Agreements: [{ BusinessId: "a", RevisionId: "2" }],
    UnmappedAttributes: { changed: 2 },
    ProfileItemList: { changed: [2] },
  };
  expect(mergeProfile({ JsonExternalData: before }, { JsonExternalData: changes }).JsonExternalData).toEqual({
    ProfileSubscriptions: [subscription("EM", true), subscription("SM", false)],
    Agreements: [{ BusinessId: "a", RevisionId: "2", CustomName: "kept" }, { BusinessId: "b" }],
    UnmappedAttributes: { kept: 1, changed: 2 },
    ProfileItemList: { kept: [1], changed: [2] },
  });
});
