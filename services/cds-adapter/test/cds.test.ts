import { at, PASSING_FAULTS, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { owned, range } from "@cartwire/harness/fixtures.ts";
import { sampleOrder, startCds } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const start = (options) => startCustomerSystem({ to: { cds: "customer.* order.*" }, ...options });

test("each newer state is a whole new version, and a repeat or an older one is none", async () => {
  const { signUp, update, consent, post, settled, cds, outcomes } = await start();
  const steps = [
    () => signUp(7),
    () => update(7, 5, { first_name: "Newer", default_address: undefined }),
    () => update(7, 5, { first_name: "Newer", default_address: undefined }),
    () => update(7, 3, { first_name: "Older" }),
    () => consent(7, "subscribed", 6),
    () => post("orders/create", sampleOrder(1001)),
  ];
  for (const step of steps) await step().then(settled);

  expect(await outcomes("cds")).toEqual([
    "written",
    "written",
    "already-delivered",
    "superseded",
    "written",
    "written",
  ]);
  expect(cds.versions).toMatchObject([
    {
      record: {
        bucketId: "profiles",
        brand: "Acme",
        market: "FR",
        customerEmail: "buyer@example.com",
        url: "https://acme-fr.myshopify.com/customers/7",
      },
      data: { first_name: "Sample", email_marketing_consent: null },
    },
    { data: { first_name: "Newer", default_address: { city: "Orléans" } } },
    {
      data: {
        first_name: "Newer",
        agreements: [{ consentAccepted: true }, { consentAccepted: true }, { consentAccepted: false }],
      },
    },
    {
      record: { bucketId: "orders", url: "https://acme-fr.myshopify.com/orders/1001" },
      data: { total_price: "39.70" },
    },
  ]);
});

test("an opt-out long after the last update still writes a whole version", async () => {
  const { signUp, consent, settled, cds, broker } = await start();
  await signUp(7).then(settled);
  await broker.manager.streams.purge("KV_cds_profiles");
  await consent(7, "unsubscribed", 6).then(settled);
  expect(cds.versions[1].data).toMatchObject({
    first_name: "Sample",
    email_marketing_consent: { state: "not_subscribed" },
  });
});

test("a changed email is flagged, and a missing email or account source is a skip with a reason and a metric", async () => {
  const { signUp, update, post, settled, outcomes, replica } = await start();
  await signUp(7).then(settled);
  await update(7, 1, { email: "moved@example.com" }).then(settled);
  await post("orders/create", sampleOrder(1, { email: "" })).then(settled);
  await signUp(8, {}, { store: "acme-de" }).then(settled);
  expect(await outcomes("cds")).toEqual(["written", "email-changed", "no-email", "no-configuration"]);
  expect(await (await replica.admin("/metrics")).text()).toContain(
    '{queue="cds",outcome="skip",reason="no-configuration"} 1',
  );
});

test("every passing fault is ridden out, and no older version follows one that may have landed", async () => {
  const { post, settled, cds, deadLetters } = await start({ cds: { timeoutSeconds: 0.5 } });
  cds.script(/./, "lose-reply", ...PASSING_FAULTS);
  await post("orders/updated", sampleOrder(1, { name: "newer", updated_at: at(30) }));
  await expect.poll(() => cds.versions).toHaveLength(1);
  await post("orders/create", sampleOrder(1, { name: "older" }));
  await settled();
  expect([cds.versions.map(({ data }) => data.name), await deadLetters()]).toEqual([["newer", "newer"], []]);
});

test("one CDS that is down holds up no other", async () => {
  const { post, settled, cds, reconfigure, deadLetters } = await start({
    env: { CARTWIRE_MAX_ATTEMPTS: "1" },
  });
  const sick = await owned(startCds());
  const source = (accountSource, { url }) => ({ accountSource, url, bucketId: "b", brand: "b", market: "m" });
  await reconfigure({ cds: { accountSources: [source("FRAACMSHOPTXN", cds), source("DETXN", sick)] } });
  sick.fault = () => ({ status: 503 });
  for (const id of range(10))
    for (const store of ["acme-de", "acme-fr"]) await post("orders/create", sampleOrder(id), { store });
  await expect.poll(() => cds.versions).toHaveLength(10);

  sick.fault = undefined;
  await settled();
  expect([sick.versions.length, await deadLetters()]).toEqual([10, []]);
});

test("an expired token holds up only its own account source, also on the same server", async () => {
  const { signUp, post, settled, cds, reconfigure, mails } = await start();
  const source = (accountSource, token) => ({
    accountSource,
    token,
    url: cds.url,
    bucketId: "b",
    brand: "b",
    market: "m",
  });
  await reconfigure({
    cds: { accountSources: [source("FRAACMSHOPTXN", "expired"), source("FRAACMSHOPCUST", "good")] },
  });
  cds.fault = ({ headers }) => (headers.authorization === "Bearer expired" ? { status: 401 } : undefined);
  for (const id of range(30)) await post("orders/create", sampleOrder(id));
  await expect.poll(() => mails("Destination unavailable")[0]?.text).toContain("cds (FRAACMSHOPTXN)");

  await signUp(7);
  await expect.poll(() => cds.versions).toHaveLength(1);
  cds.fault = undefined;
  await settled();
  expect(cds.versions).toHaveLength(31);
});
