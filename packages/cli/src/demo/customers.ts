import { say, table } from "@cartwire/commands/output";
import { HOUR, isoTime, SECOND } from "@cartwire/contracts";
import { emailConsent, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { eventually, expectSame, post, type Stage } from "./scene.ts";

const CONSENT_TOPIC = "customers_email_marketing_consent/update";

export async function playCustomers({ shop, partners }: Stage): Promise<void> {
  const { cdp, cds, cloud } = partners;
  // The order comes before the next scene's checkout: whoever has ordered since gets no reminder.
  const at = (secondsBefore: number): string => isoTime(Date.now() - 3 * HOUR - secondsBefore * SECOND);
  const times = { created_at: at(60), updated_at: at(60) };
  const newsletter = (): unknown => cdp.profiles[0]?.JsonExternalData.Agreements[1].ConsentAcceptedInd;
  const journeys = (): string[][] =>
    cloud.entries.map((entry) => [entry.EventDefinitionKey, entry.ContactKey]);

  say("\nA customer signs up, subscribes, pays and opts out:");
  await post(shop, "a sign-up", { topic: "customers/create", body: sampleCustomer(7001, times) });
  await post(shop, "the sign-up again", { topic: "customers/create", body: sampleCustomer(7001, times) });
  await post(shop, "subscribed", { topic: CONSENT_TOPIC, body: emailConsent(7001, "subscribed", at(50)) });
  await eventually("The consent in the CDP", newsletter, true);
  await eventually("The number of journeys", () => journeys().length, 1);
  for (const topic of ["orders/paid", "orders/updated"])
    await post(shop, "#1005, paid", { topic, body: sampleOrder(1005, times) });
  await post(shop, "unsubscribed", {
    topic: CONSENT_TOPIC,
    body: emailConsent(7001, "unsubscribed", at(10)),
  });
  await eventually("The consent in the CDP", newsletter, false);
  await eventually(
    "The consent in the CDS",
    () => cds.versions.at(-1)?.data.email_marketing_consent?.state,
    "not_subscribed",
  );

  const [profile] = cdp.profiles;
  const expected = [
    ["APIEvent-welcome", profile.IndividualId],
    ["APIEvent-order", profile.IndividualId],
  ];
  await eventually("The list of journeys", journeys, expected);
  expectSame("The number of profiles and order lines", [cdp.profiles.length, cloud.rows.size], [1, 2]);

  say("\nThe CDP holds one profile, with agreements that LDS has confirmed:\n");
  const cells = [
    profile.SourceAccountNumber,
    profile.IndividualId,
    profile.Emails[0].EmailAddress,
    `${newsletter()}`,
  ];
  say(table(["SourceAccountNumber", "IndividualId", "EmailAddress", "Newsletter accepted"], [cells]));
  say("\nMarketing Cloud started one journey for the sign-up and one for the order:\n");
  say(table(["EventDefinitionKey", "ContactKey"], journeys()));
}
