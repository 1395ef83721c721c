import { readdirSync } from "node:fs";
import { join } from "node:path";
import { accepted, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { NEWS } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { readSample } from "./tools.ts";

const SAMPLES = join(process.env.CARTWIRE_SAMPLES, "shopify/customers");

/** The account's id, the address's country, and whether it consents to email. */
const EXPECTED = {
  "rest-2015-accepts-marketing.json": ["207119551", "USA", false],
  "rest-2026-07-with-consent.json": ["207119551", "USA", false],
  "rest-conflicting-consent-fields.json": ["1", "AUS", false],
  "test-webhook-2023-01-with-headers.json": ["706405506930370000", undefined, true],
  "test-webhook-old-exact-18-digit-id.json": ["706405506930370084", undefined, true],
  "webhook-2026-04-email-consent-topic.json": ["706405506930370000", undefined, false],
  "webhook-2026-04-no-consent-no-tags.json": ["706405506930370000", "CAN", false],
};

test.each(readdirSync(SAMPLES))("%s reaches the CDP and the CDS", async (name) => {
  const { post, settled, cdp, cds, deadLetters } = await startCustomerSystem({
    to: { cdp: "customer.*", cds: "customer.*" },
  });
  const topic = name.includes("consent-topic")
    ? "customers_email_marketing_consent/update"
    : "customers/update";
  await post(topic, readSample(join(SAMPLES, name), ["customer", "body"]));
  await settled();

  const [id, country, consents] = EXPECTED[name];
  const found = cdp.profiles.map((one) => [
    one.SourceAccountNumber,
    one.Addresses[0]?.CountryCode,
    accepted(one, NEWS),
  ]);
  expect(found).toEqual([[`FRAACM_${id}`, country, consents]]);
  expect([cds.versions.map(({ data }) => data.id), await deadLetters()]).toEqual([[id], []]);
});
