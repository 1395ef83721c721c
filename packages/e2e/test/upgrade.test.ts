import { readFileSync, writeFileSync } from "node:fs";
import { ledgerLimits } from "@cartwire/contracts";
import { at } from "@cartwire/harness/customers.ts";
import { startPeopleSystem } from "@cartwire/harness/people.ts";
import { enqueue, readStream } from "@cartwire/runtime";
import { sampleCustomer } from "@cartwire/sandbox";
import { expect, test } from "vitest";

// The fixture holds what commit 7164d61 stored and sent, record by record, so that none of it ages out. Running this
// file there with WRITE_FIXTURE=1 makes it.
const FIXTURE = new URL("formats/people-1.json", import.meta.url);
const BUCKETS =
  "keys erased known_consent cdp_profiles cds_profiles cds_records actito_records sent_webhooks ims_triggered fired_journeys ordered_checkouts";
const optIn = { email_marketing_consent: { state: "subscribed", consent_updated_at: at(1) } };
const other = (id) => ({ email: `${id}@example.com`, customer: { id } });

async function writeFixture() {
  const { signUp, update, consent, order, abandon, post, replica, outage, cloud, broker, cdp, cds, actito } =
    await startPeopleSystem();
  await signUp(optIn);
  await update(5, { last_name: "Newest" });
  await consent("unsubscribed", 6);
  await post("customers/create", sampleCustomer(8, { email: "8@example.com", ...optIn }));
  await order(1);
  await abandon(1, other(21));
  await order(9, other(9));
  await replica.api("privacy/erase", { body: { email: "9@example.com" } });
  outage({ sfmc: cloud });
  for (const id of [2, 3]) await order(id);
  await replica.stop();

  const stored = {};
  for (const name of [...BUCKETS.split(" ").map((bucket) => `KV_${bucket}`), "QUEUE_sfmc"]) {
    stored[name] = [];
    for await (const { subject, data } of readStream(broker, name))
      stored[name].push([subject, Buffer.from(data).toString()]);
  }
  writeFileSync(
    FIXTURE,
    JSON.stringify({ stored, cdp: cdp.profiles, cds: cds.versions, actito: [...actito.tables.rows[1]] }),
  );
}

async function restore({ broker, cdp, cds, actito }) {
  const { stored, ...partners } = JSON.parse(readFileSync(FIXTURE, "utf8"));
  for (const name of BUCKETS.split(" ")) {
    await broker.bucket({
      name,
      limits: ledgerLimits,
      value: { safeParse: (data) => ({ success: true, data }) },
    });
    for (const [subject, data] of stored[`KV_${name}`]) await broker.client.publish(subject, data);
  }
  cdp.profiles.push(...partners.cdp);
  cds.versions.push(...partners.cds);
  actito.tables.rows[1] = new Map(partners.actito);
}

test("the records of format 1 keep their meaning", async () => {
  if (process.env.WRITE_FIXTURE) return writeFixture();
  const system = await startPeopleSystem({ prepare: restore });
  const {
    signUp,
    update,
    order,
    abandon,
    post,
    profile,
    record,
    actito,
    subscribed,
    cloud,
    broker,
    settled,
    deadLetters,
  } = system;

  // Nothing older overwrites, nobody is subscribed or mailed again, and the erased stay out.
  await signUp(optIn);
  await update(9, { last_name: undefined, first_name: "Partial" });
  await order(1, { updated_at: at(30) });
  await abandon(1, other(21));
  await order(9, { ...other(9), updated_at: at(30) });
  expect([
    profile(),
    record(),
    actito.tables.rows[1].get("buyer@example.com"),
    subscribed(),
    cloud.entries,
  ]).toMatchObject([
    { FirstName: "Partial", LastName: "Newest" },
    { first_name: "Partial", last_name: "Newest" },
    { firstName: "Partial", lastName: "Newest" },
    [false, false, false],
    [],
  ]);
  expect(await system.outcomes("router")).toContain("erased");

  // The CDS's copy still says which address has to be unsubscribed.
  await post("customers/update", sampleCustomer(8, { email: "moved@example.com", updated_at: at(9) }));
  expect(["8", "moved"].map((name) => record(`${name}@example.com`).email_marketing_consent.state)).toEqual([
    "not_subscribed",
    "subscribed",
  ]);

  // Journeys that were waiting are judged like any other.
  await order(2, { cancelled_at: at(30), updated_at: at(30) });
  for (const [index, [, data]] of JSON.parse(readFileSync(FIXTURE, "utf8")).stored.QUEUE_sfmc.entries())
    await enqueue(broker, "sfmc", data, `${index}`);
  await settled();
  expect([cloud.entries.map(({ Data }) => Data.OrderId), await deadLetters()]).toEqual([["3"], []]);
});
