import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addVersion,
  consentIn,
  currentConsent,
  dueFields,
  formerEmails,
  joinConsent,
  mergedCustomer,
  noteVersions,
  versionsSent,
} from "../src/index.ts";

const at = (minute) => `2026-03-02T09:0${minute}:00.000Z`;
const cause = { event: "customer.updated", receivedAt: at(9) };
const text = fc.constantFrom("a", "b", null);
const consent = fc.record({
  state: fc.constantFrom("subscribed", "unsubscribed", "not_subscribed"),
  consent_updated_at: fc.option(fc.nat(8).map(at)),
});
const partial = fc.record(
  {
    email: fc.constantFrom("a@example.com", "b@example.com", null),
    first_name: text,
    phone: fc.constantFrom("+1", "+2", null),
    default_address: fc.record({ city: text, zip: text }, { requiredKeys: [] }),
    email_marketing_consent: consent,
    sms_marketing_consent: consent,
  },
  { requiredKeys: [] },
);
const history = fc
  .array(partial, { minLength: 1, maxLength: 6 })
  .map((all) => all.map((one, minute) => ({ id: "7", updated_at: at(minute), ...one })));
/** A history, and the same again, shuffled and with repeats. */
const arrivals = history.chain((all) =>
  fc.tuple(fc.constant(all), fc.shuffledSubarray([...all, ...all], { minLength: 2 * all.length })),
);
const holds = (property) =>
  fc.assert(
    fc.property(arrivals, ([inOrder, shuffled]) => property(inOrder, shuffled)),
    { seed: 1, numRuns: 300 },
  );

test("any order of versions gives the customer that writing them in turn gives, and the same former addresses", () => {
  const added = (all) => all.reduce((known, one) => addVersion(known, one, cause), undefined);
  holds((inOrder, shuffled) => {
    const { email_marketing_consent, sms_marketing_consent, ...inTurn } = Object.assign({}, ...inOrder);
    if (inTurn.default_address)
      inTurn.default_address = Object.assign({}, ...inOrder.map((one) => one.default_address));
    expect(mergedCustomer(added(shuffled), "7")).toEqual(inTurn);
    expect(formerEmails(added(shuffled))).toEqual(formerEmails(added(inOrder)));
  });
});

test("a destination that is sent only what is due ends with the whole customer, and then nothing is due", () => {
  holds((_, shuffled) => {
    let [known, progress, held] = [undefined, {}, {}];
    for (const version of shuffled) {
      known = addVersion(known, version, cause);
      progress = noteVersions(progress, known);
      for (const name of dueFields(progress, known, false)) held[name] = mergedCustomer(known, "7")[name];
      progress = versionsSent(progress, known);
    }
    expect([held, dueFields(noteVersions(progress, known), known, false).size]).toEqual([
      mergedCustomer(known, "7"),
      0,
    ]);
  });
});

test("any order of versions gives the same consent", () => {
  function words(all) {
    const joined = all.map((one) => consentIn(one, cause, String)).reduce(joinConsent);
    return [currentConsent(joined, "email"), currentConsent(joined, "sms")];
  }
  holds((inOrder, shuffled) => void expect(words(shuffled)).toEqual(words(inOrder)));
});
