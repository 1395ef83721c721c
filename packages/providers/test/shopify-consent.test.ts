import { consentIn, currentConsent, joinConsent } from "@cartwire/contracts";
import { expect, test } from "vitest";
import { decodeWebhook } from "../src/index.ts";

const at = (minute) => minute && `2026-03-02T09:0${minute}:00Z`;
const decode = (topic, payload) => decodeWebhook(topic, Buffer.from(JSON.stringify(payload)));
const consent = (state, minute = null) => ({
  email_marketing_consent: { state, consent_updated_at: at(minute) },
});
const update = (minute, fields) => decode("customers/update", { id: 1, updated_at: at(minute), ...fields });
const choice = (state, minute) =>
  decode("customers_email_marketing_consent/update", { customer_id: 1, ...consent(state, minute) });

function outcomeOf(events) {
  const statements = events.map(({ entity, event }) => consentIn(entity, { event, receivedAt: at(9) }));
  return currentConsent(statements.reduce(joinConsent), "email")?.accepted;
}

test.each([
  ["no consent in the payload", [update(1, {})], undefined],
  ["a null state", [update(1, { accepts_marketing: true, ...consent(null) })], undefined],
  ["the old flag", [update(1, { accepts_marketing: true, email_marketing_consent: null })], true],
  [
    "the object against the old flag",
    [update(1, { accepts_marketing: true, ...consent("not_subscribed") })],
    false,
  ],
  ["a pending double opt-in", [choice("pending", 1)], false],
  ["a state that nobody knows", [choice("perhaps", 1)], false],
  [
    "the old flag going on",
    [update(1, { accepts_marketing: false }), update(2, { accepts_marketing: true })],
    true,
  ],
  ["a later payload without consent", [choice("subscribed", 1), update(5, {})], true],
  [
    "a later payload with an earlier opt-in",
    [choice("unsubscribed", 3), update(5, consent("subscribed", 1))],
    false,
  ],
  [
    "an undated opt-in after an opt-out",
    [choice("unsubscribed", 3), update(5, { accepts_marketing: true })],
    false,
  ],
  [
    "an undated refusal after an opt-in",
    [choice("subscribed", 3), update(5, { accepts_marketing: false })],
    false,
  ],
  [
    "a sign-up's default in the second of its opt-in",
    [update(3, consent("not_subscribed")), choice("subscribed", 3)],
    true,
  ],
  ["both choices in one instant", [choice("subscribed", 3), choice("unsubscribed", 3)], false],
  ["subscribing again", [choice("unsubscribed", 3), choice("subscribed", 4)], true],
])("%s, in either order", (_, events, expected) => {
  expect([outcomeOf(events), outcomeOf(events.toReversed())]).toEqual([expected, expected]);
});

test("a redacted customer says nothing about contact points", () => {
  const { entity } = update(1, {
    email: null,
    phone: null,
    first_name: null,
    last_name: null,
    addresses: [],
  });
  expect(JSON.parse(JSON.stringify(entity))).toEqual({ id: "1", updated_at: "2026-03-02T09:01:00.000Z" });
});
