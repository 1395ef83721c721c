import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { owned, QUICK, scratchFolder, shopOf } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { strictPartners } from "@cartwire/harness/partners.ts";
import { startSet } from "@cartwire/harness/records.ts";
import {
  emailConsent,
  readOrderFiles,
  sampleCustomer,
  sampleOrder,
  sendWebhook,
  startMailbox,
  startSftp,
} from "@cartwire/sandbox";
import mongoose from "mongoose";
import { expect, onTestFinished, test } from "vitest";

const THEIRS = {
  middlewareInstantMessageService: [
    {
      _class: "com.example.Ims",
      accountSource: "BARTXN",
      entityType: "ORDER",
      isCDPTarget: false,
      APIEvent: "order",
      dataExtensionKey: "lines",
    },
    {
      accountSource: "BARCUST",
      entityType: "PROFILE",
      isCDPTarget: true,
      APIEvent: "welcome",
      dataExtensionKey: "",
    },
    { accountSource: "BROKEN" },
    { note: "no key" },
    { note: "no key either" },
  ],
  agreementRules: [
    {
      AccountSourceCode: "GBRPHAEXTPROF0001",
      Agreements: [{ BusinessId: "ST-TC-GB-en-Bar-a", MandatoryInd: true }],
    },
  ],
  // These two have the names of Cartwire's own collections.
  stores: [
    {
      shopDomain: "https://bar.myshopify.com",
      brandOrgCode: "FRABAR",
      marketCode: "FRA",
      languageCode: "FRE",
      vendor: "Bar",
      txnSrcCode: "BARTXN",
      acctSrcCodeCust: "BARCUST",
      acctSrcCodeShip: "BARSHIP",
      fileName: "BAR_FR_<timestamp>.json",
    },
  ],
  settings: [{ id: "routes", value: "theirs" }],
};

async function oldDatabase() {
  const set = await startSet();
  onTestFinished(set.remove);
  const url = set.database();
  const database = await mongoose.createConnection(url).asPromise();
  onTestFinished(() => database.close());
  for (const [name, documents] of Object.entries(THEIRS))
    await database.collection(name).insertMany(documents);
  await database.collection("stores").createIndex({ shopDomain: 1 }, { unique: true });
  await database
    .collection("middlewareInstantMessageService")
    .createIndex({ accountSource: 1 }, { unique: true, sparse: true });
  async function expectUntouched() {
    for (const [name, documents] of Object.entries(THEIRS))
      expect(
        await database
          .collection(name)
          .find({ _id: { $in: documents.map(({ _id }) => _id) } })
          .toArray(),
      ).toEqual(documents);
  }
  return { url, database, expectUntouched };
}

test("the guide, from import to going back: no mail is sent twice, and no order is missing", {
  timeout: 240_000,
}, async () => {
  const [folder, old, mailbox] = [await scratchFolder(), await oldDatabase(), await owned(startMailbox())];
  const { cdp, cloud, blocks } = await strictPartners({ welcome: {}, order: {}, thanks: {} }, ["lines"]);
  const sftp = await owned(startSftp(join(folder, "sftp")));
  const env = { ...QUICK, MONGODB_URL: old.url, STORES_BAR_WEBHOOK_SECRETS_0: "secret of bar" };
  async function run(...args) {
    const result = await cartwire(args, env, folder);
    expect(result.code, result.stderr + result.stdout).toBe(0);
    return result;
  }

  // 1. Import.
  const imported = await run("config", "import", "--json");
  expect(imported.stderr).toContain("Imported 1 store, 2 journeys, 1 agreement rule.");
  const base = JSON.parse(imported.stdout);
  const columns = ["id", "name", "total_price"];
  const write = ({ shadow, liveSince, instantMessages = [] }) =>
    writeFile(
      join(folder, "c.yaml"),
      JSON.stringify({
        ...base,
        instantMessages,
        stores: [
          { ...base.stores[0], liveSince, subscriptions: [{ subscriptionId: "NEWS", channel: "email" }] },
        ],
        destinations: [
          {
            id: "orders",
            type: "cdp-order-file",
            pgpPublicKey: pgpKeys.publicKey,
            columns,
            sftp: { ...sftp.login, directory: "in" },
          },
          { id: "cdp", ...blocks.cdp, afterDelivery: "ims", searchLagSeconds: 0.1 },
          { id: "ims", type: "ims", profiles: "cdp", sfmc: "sfmc" },
          { id: "sfmc", ...blocks.cloud },
        ].map((one) => ({ ...one, shadow })),
        routes: [
          { events: ["order.*"], to: "orders" },
          { events: ["order.*"], to: "ims" },
          { events: ["customer.*"], to: "cdp" },
        ],
        alerts: { smtpUrl: mailbox.url, from: "cartwire@example.com", to: ["ops@example.com"] },
      }),
    );
  /** The command ends once the file is stored, which can be a moment before the services have it. */
  async function apply(changes) {
    const loads = () => up.output.stdout.split("configuration loaded").length;
    const before = loads();
    const result = await write(changes).then(() => run("config", "apply", "c.yaml"));
    await expect.poll(loads).toBeGreaterThan(before);
    return result;
  }

  // 2. Shadow, on their own documents. The old system mails and sends meanwhile.
  await write({ shadow: true });
  const up = launch(["up", "--config", "c.yaml"], env, folder);
  const { publicPort } = await up.logged("listening");
  await up.logged("ready");
  expect(up.output.stderr).toMatch(
    /"BROKEN" in middlewareInstantMessageService is left out[\s\S]*DID[\s\S]*nothing reaches the partner/,
  );
  const now = () => new Date(Date.now() + 1000).toISOString();
  const post = async (topic, body) =>
    expect((await sendWebhook(shopOf("bar", publicPort), { topic, body })).status).toBe(200);
  const placed = new Map();
  function pay(id, changes) {
    placed.set(id, placed.get(id) ?? now());
    const times = { created_at: placed.get(id), processed_at: placed.get(id), updated_at: now() };
    return post(
      "orders/paid",
      sampleOrder(id, {
        name: `#${id}`,
        total_price: "10.00",
        financial_status: "paid",
        ...times,
        ...changes,
      }),
    );
  }
  const settled = () =>
    expect
      .poll(async () =>
        JSON.parse((await run("status", "--json")).stdout).queues.filter(
          (one) => one.queue !== "notifier" && one.waiting + one.deadLetters > 0,
        ),
      )
      .toEqual([]);
  await post("customers/create", sampleCustomer(7, { created_at: now(), updated_at: now() }));
  await post("customers_email_marketing_consent/update", emailConsent(7, "unsubscribed", now()));
  await Promise.all([pay(1), pay(2)]);
  await run("export", "run");

  // 3. Compare. The old system has lost order 2.
  await writeFile(
    join(folder, "old.txt"),
    `"ID","NAME","TOTAL_PRICE"\r\n${'"1","#1","10.00"\r\n'.repeat(2)}`,
  );
  const compared = await cartwire(["export", "diff", "old.txt"], env, folder);
  expect(compared).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Equal: 1\. Different: 0\.\nOnly in ours: 2\./),
  });
  await pay(3);
  await settled();
  expect([...cdp.requests, ...cloud.requests]).toEqual([]);
  const files = () => readOrderFiles(join(folder, "sftp/in"), pgpKeys.privateKey);
  expect(await files()).toEqual([]);

  // 4 and 5. Set liveSince, and go live. One journey is now ours to change.
  const liveSince = new Date().toISOString();
  const instantMessages = [
    { ...base.instantMessages.find(({ entityType }) => entityType === "ORDER"), APIEvent: "thanks" },
  ];
  const { stdout: plan } = await apply({ liveSince, instantMessages });
  await run(.../`cartwire (replay .*?)`/.exec(plan)[1].replaceAll("'", "").split(" "));
  await Promise.all([pay(1, { note: "edited" }), pay(4)]);
  await expect
    .poll(() => cdp.profiles[0]?.JsonExternalData.ProfileSubscriptions)
    .toMatchObject([{ OptStatus: false }]);
  await settled();

  // A document of ours that is broken by hand stops nothing.
  await old.database
    .collection("destinations")
    .updateOne({ id: "sfmc" }, { $set: { timeoutSeconds: "soon" } });
  expect((await cartwire(["doctor"], env, folder)).stdout).toContain(
    '"sfmc" in destinations is replaced by the version that was last applied',
  );

  // 6. Go back, and forth again.
  await run("export", "run");
  await apply({ shadow: true, liveSince, instantMessages });
  await pay(5);
  await settled();
  await apply({ liveSince: new Date().toISOString() });
  await Promise.all([pay(5, { note: "edited" }), pay(4, { note: "edited" }), pay(6)]);
  await settled();
  await run("export", "run");

  await expect
    .poll(() => cloud.entries.map(({ EventDefinitionKey, Data }) => `${EventDefinitionKey} ${Data.OrderId}`))
    .toEqual(["thanks 4", "order 6"]);
  expect(new Set((await files()).flatMap(({ rows }) => rows.map(({ id }) => Number(id))))).toEqual(
    new Set(placed.keys()),
  );
  expect(mailbox.mails.map(({ subject }) => subject)).toContain(
    "A document of the configuration cannot be used",
  );
  await old.expectUntouched();

  // After a restore, nothing goes out until the operator says so.
  await up.kill();
  await run("backup", "saved", "--data", ".cartwire");
  expect((await run("restore", "saved", "--data", "restored", "--paused")).stdout).toContain(
    "Paused: cdp, ims, orders, sfmc.",
  );
  const paused = async (data) =>
    JSON.parse((await run("status", "--json", "--data", data)).stdout).queues.flatMap((one) =>
      one.paused ? one.queue : [],
    );
  const restored = launch(["up", "--data", "restored"], env, folder);
  await restored.logged("ready");
  expect(await paused("restored")).toEqual(["cdp", "ims", "orders", "sfmc"]);
  await restored.kill();
  await launch(["up", "--paused", "sfmc,cdp"], env, folder).logged("ready");
  expect(await paused(".cartwire")).toEqual(["cdp", "sfmc"]);
  expect((await run("audit", "--json")).stdout).toContain('"command": "up --config"');
});
