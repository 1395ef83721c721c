import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { readConfig } from "../src/config/read-config.ts";
import { readDocuments } from "../src/import/read-documents.ts";
import { CONVERTERS, kindOf } from "../src/import/recognise.ts";

const JOURNEY = {
  _id: { $oid: "5e" },
  _class: "Ims",
  accountSource: "BARTXN",
  entityType: "ORDER",
  isCDPTarget: false,
  APIEvent: "order",
  dataExtensionKey: "",
};
const RULES = { AccountSourceCode: "EXT${HOME}", Agreements: [{ BusinessId: "null", MandatoryInd: true }] };
const STORE = {
  "X-Shopify-Shop-Domain": "https://Bar-France.myshopify.com",
  "Brand-Org-Code": "FRABAR",
  "Market code": "FRA",
  "Language code": "FRE",
  vendor: "007",
  txn_src_code: "BARTXN",
  acct_src_code_cust: "BARCUST",
  acct_src_code_ship: "BARSHIP",
  Filename: "BAR_FR_ORDER_<timestamp>.json",
  hmac: "their-secret",
};

test("an export becomes a file that passes the check; broken documents are named, and secrets left behind", async () => {
  const folder = await scratchFolder();
  const lines = [JOURNEY, { ...JOURNEY, accountSource: "X", entityType: "LEAD" }, RULES, STORE].map((one) =>
    JSON.stringify(one),
  );
  await writeFile(
    join(folder, "old.json"),
    [lines[0], '{"accountSource": "CUT', ...lines.slice(1)].join("\r\n"),
  );
  await writeFile(
    join(folder, "base.yaml"),
    "# Ours\nstores: []\nagreements:\n  refuseUnknownSources: true\n",
  );
  const imported = await cartwire(["config", "import", "old.json", "--config", "base.yaml"], {}, folder);
  expect(imported.stderr).toMatch(/old.json:2: it is not a JSON document[\s\S]*old.json:3: entityType/);
  expect(imported.stderr).toContain("Imported 1 store, 1 journey, 1 agreement rule.");
  expect(imported.stdout).toMatch(/^# Ours/);
  expect(imported.stdout).not.toMatch(/their-secret|_class/);

  await writeFile(join(folder, "new.yaml"), imported.stdout);
  expect(
    await readConfig(join(folder, "new.yaml"), { STORES_BAR_FRANCE_WEBHOOK_SECRETS_0: "s" }),
  ).toMatchObject({
    stores: [
      {
        id: "bar-france",
        domain: "bar-france.myshopify.com",
        vendor: "007",
        orderFilePrefix: "BAR_FR_ORDER",
        webhookSecrets: ["s"],
      },
    ],
    instantMessages: [{ accountSource: "BARTXN", isCDPTarget: false, APIEvent: "order" }],
    agreements: {
      refuseUnknownSources: true,
      accountSources: [{ accountSource: "EXT${HOME}", required: [{ businessId: "null", mandatory: true }] }],
    },
    outsideSources: [{ accountSource: "EXT${HOME}" }],
  });
});

test.each([
  ["a list", Buffer.from(JSON.stringify([RULES, RULES]))],
  [
    "with its log and a comment",
    Buffer.from(
      [
        "// The rules",
        "2027-01-14T15:00:00.000+0000\tconnected to: mongodb://localhost/",
        JSON.stringify(RULES),
        JSON.stringify(RULES),
        "2027-01-14T15:00:00.020+0000\texported 2 records",
      ].join("\r\n"),
    ),
  ],
  [
    "pretty, in UTF-16",
    Buffer.from(
      `\ufeff${JSON.stringify(RULES, null, "\t")}\n`.repeat(2).replace(/(?<=\n)\ufeff/, ""),
      "utf16le",
    ),
  ],
  [
    "CSV",
    Buffer.from(
      `AccountSourceCode,Agreements\n${`${RULES.AccountSourceCode},"${JSON.stringify(RULES.Agreements).replaceAll('"', '""')}"\n`.repeat(2)}`,
    ),
  ],
])("mongoexport's other forms are read alike: %s", async (_, bytes) => {
  const file = join(await scratchFolder(), "export");
  await writeFile(file, bytes);
  expect((await readDocuments(file)).map(({ document }) => document)).toEqual([RULES, RULES]);
});

test("a journey's fields are known in any case", () => {
  const document = {
    ACCOUNTSOURCE: "BARTXN",
    entitytype: "ORDER",
    "Api Event": "order",
    ISCDPTARGET: "TRUE",
  };
  expect(CONVERTERS[kindOf(document)](document).entry).toEqual({
    accountSource: "BARTXN",
    entityType: "ORDER",
    APIEvent: "order",
    isCDPTarget: true,
  });
});

test("a number keeps every digit, and a broken rule is described in its document's own names", async () => {
  const file = join(await scratchFolder(), "export");
  await writeFile(
    file,
    `{"AccountSourceCode":"A","Agreements":[{"BusinessId":123456789012345678,"MandatoryInd":true}]}
{"shop":"bar.myshopify.com","brandOrgCode":"FRABAR","txnSourceCode":987654321098765432}
{"AccountSourceCode":"B","Agreements":[{"BusinessId":"b"},{"BusinessId":"c","MandatoryInd":"Y"}]}`,
  );
  const converted = (await readDocuments(file)).map(({ document }) => CONVERTERS[kindOf(document)](document));
  expect(converted).toMatchObject([
    { entry: { required: [{ businessId: "123456789012345678" }] } },
    { entry: { txnSourceCode: "987654321098765432" } },
    { cause: expect.stringMatching(/^Agreements\.1\.MandatoryInd: /) },
  ]);
  const fromDatabase = { AccountSourceCode: "A", Agreements: [{ BusinessId: 7 }] };
  expect(CONVERTERS.accountSources(fromDatabase).entry.required[0].businessId).toBe("7");
});
