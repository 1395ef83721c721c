import { accepted, calls, PASSING_FAULTS, startCustomerSystem } from "@cartwire/harness/customers.ts";
import { ADMIN_TOKEN, range } from "@cartwire/harness/fixtures.ts";
import { NEWS, TERMS } from "@cartwire/sandbox";
import { expect, test } from "vitest";

async function start(options) {
  const system = await startCustomerSystem({ to: { cdp: "customer.*" }, ...options });
  async function validate(Agreements, token = ADMIN_TOKEN) {
    const body = JSON.stringify({ AccountSourceCode: "FRAACMSHOPCUST", Agreements });
    const response = await system.replica.admin("/agreements/validate", {
      method: "POST",
      body,
      headers: { authorization: `Bearer ${token}` },
    });
    return { code: response.status, ...(await response.json()) };
  }
  return { ...system, validate };
}

const agreed = ({ businessId, revisionId, mandatory = false }, changes) => ({
  BusinessId: businessId,
  RevisionId: revisionId,
  MandatoryInd: mandatory,
  ConsentAcceptedInd: true,
  ...changes,
});
const rules = ({ failures }) => failures.map(({ rule }) => rule);

test("the endpoint passes good agreements, lists every failed rule, and logs both", async () => {
  const { validate, logs } = await start();
  expect(await validate([agreed(TERMS), agreed(NEWS, { ConsentAcceptedInd: false })])).toEqual({
    code: 200,
    valid: true,
    status: "correct",
    failures: [],
  });

  const bad = await validate([
    agreed(TERMS, { MandatoryInd: false, ConsentAcceptedInd: false, RevisionId: "r-news" }),
    agreed(NEWS, { RevisionId: "gone" }),
  ]);
  expect([bad.code, rules(bad)]).toEqual([
    422,
    ["mandatory-mismatch", "mandatory-not-accepted", "revision-mismatch", "unknown-revision"],
  ]);
  expect(rules(await validate([]))).toEqual(["missing-agreement"]);
  expect(logs.filter(({ msg }) => msg === "agreements validated").slice(0, 2)).toMatchObject([
    {
      "account-source": "FRAACMSHOPCUST",
      sender: "HTTP",
      validation_status: "correct",
      time: expect.any(String),
    },
    {
      validation_status: "failed",
      revisions: [{ pair: `${NEWS.businessId}:r-news`, valid: false }, { valid: false }],
    },
  ]);
});

test("the endpoint refuses a wrong token and a wrong body, and gives no verdict while LDS is down", async () => {
  const { validate, lds } = await start();
  expect((await validate([], "a guess")).code).toBe(401);
  expect(await validate([{ BusinessId: "a" }])).toMatchObject({
    code: 400,
    detail: expect.stringContaining("Agreements.0.RevisionId"),
  });
  expect((await validate(["x".repeat(300_000)])).code).toBe(413);
  lds.fault = () => ({ status: 500 });
  expect((await validate([agreed(TERMS)])).code).toBe(503);
});

test("a good revision is asked about once an hour, and an unknown one every time", async () => {
  const { validate, lds, clock } = await start();
  const ask = () => validate([agreed(TERMS), agreed(NEWS, { RevisionId: "gone" })]);
  await ask();
  await ask();
  clock.set("2026-03-02T11:01:00Z");
  await ask();
  expect(lds.requests.map(({ body }) => body.revisionIdList.join())).toEqual([
    "r-terms,gone",
    "gone",
    "r-terms,gone",
  ]);
});

test("an invalid profile reaches neither the CDP nor the CDS until it is mended and retried", async () => {
  const { signUp, settled, deadLetters, cdp, cds, reconfigure, json, logs } = await start({
    to: { cdp: "customer.*", cds: "customer.*" },
    store: { agreements: [{ ...NEWS, revisionId: "gone" }] },
  });
  await signUp(7);
  await settled();
  const letter = {
    reason: "invalid-agreements",
    detail: expect.stringMatching(/Acme-a is required and missing; .* which LDS does not know/),
  };
  expect([await deadLetters(), cdp.requests, cds.requests]).toMatchObject([[letter, letter], [], []]);
  expect(logs.flatMap(({ sender }) => sender ?? []).sort()).toEqual(["CDP flow", "CDS flow"]);

  await reconfigure({ store: {} });
  await json("dead-letters", "retry", "--all");
  await settled();
  expect([cdp.profiles.length, cds.versions.length]).toEqual([1, 1]);
});

test("a mandatory agreement that follows consent is judged by the consent known so far", async () => {
  const { consent, update, settled, deadLetters, cdp } = await start({
    store: { agreements: [TERMS, { ...NEWS, mandatory: true }] },
  });
  await consent(7, "subscribed", 1);
  await settled();
  await update(7, 2);
  await update(8, 2);
  await settled();
  expect(cdp.profiles.map((profile) => [profile.FirstName, accepted(profile, NEWS)])).toEqual([
    ["Sample", true],
  ]);
  expect(await deadLetters()).toMatchObject([{ entityId: "8" }]);
});

test("no fault of LDS fails a validation", async () => {
  const { signUp, settled, lds, cdp, deadLetters } = await start({
    lds: { timeoutSeconds: 0.5 },
    env: { CARTWIRE_MAX_ATTEMPTS: "1" },
  });
  lds.script(
    /./,
    { status: 404 },
    { status: 200, body: { result: {}, errors: ["busy"] } },
    ...PASSING_FAULTS,
  );
  await signUp(7);
  await settled();
  expect([cdp.profiles.length, await deadLetters(), lds.requests.length]).toEqual([1, [], 11]);
});

test("while LDS is down, it is only probed, and a store without agreements keeps going", async () => {
  const { signUp, settled, lds, cdp, mails } = await start({
    env: { CARTWIRE_RETRY_MS: "200", CARTWIRE_CONCURRENCY: "2" },
  });
  lds.fault = () => ({ status: 503 });
  await Promise.all(range(40).map((id) => signUp(id)));
  await expect.poll(() => mails("Destination unavailable")[0]?.text).toContain("agreements-validator (LDS)");
  await signUp(99, {}, { store: "acme-de" });
  await expect.poll(() => cdp.profiles).toMatchObject([{ SourceAccountNumber: "DEUACM_99" }]);
  expect(calls(lds, /./).length).toBeLessThan(20);

  lds.fault = undefined;
  await settled();
  expect(cdp.profiles).toHaveLength(41);
});
