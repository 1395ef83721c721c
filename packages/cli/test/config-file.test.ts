import { generateKeyPairSync } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { exportConfig, readConfig } from "@cartwire/cli";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { generateKey, readKey } from "openpgp";
import { expect, test } from "vitest";

const CLEAN = `stores:
  - id: acme-no
    domain: https://Acme-No.myshopify.com
    webhookSecrets: ["\${SECRET}"]
    brandOrgCode: 00123
    marketCode: NO
    languageCode: NOR
    vendor: Café “Blå” €
    txnSourceCode: 1e3
    customerAccountSource: C
    shippingAccountSource: S
    orderFilePrefix: ACME
destinations:
  - id: cdp
    type: cdp-order-file
    cutoffUtc: 15:00
    pgpPublicKeyFile: key.asc
    sftp:
      host: 127.0.0.1
      port: \${PORT}
      username: acme
      password: pa$$word $\${literal}
      hostKeys: [SHA256:${"A".repeat(43)}]
routes:
  - { events: [order.*], to: cdp }
`;

async function read(content, files = {}, env = { SECRET: "a: #secret", PORT: "2222" }) {
  const folder = await scratchFolder();
  for (const [name, bytes] of Object.entries({ "c.yaml": content, "key.asc": pgpKeys.publicKey, ...files })) {
    await writeFile(join(folder, name), bytes);
  }
  return readConfig(join(folder, "c.yaml"), env).catch((error) => error.message.replaceAll(`${folder}/`, ""));
}

test("values stay as they were typed", async () => {
  expect(await read(CLEAN)).toMatchObject({
    stores: [
      {
        domain: "acme-no.myshopify.com",
        webhookSecrets: ["a: #secret"],
        brandOrgCode: "00123",
        marketCode: "NO",
        txnSourceCode: "1e3",
      },
    ],
    destinations: [{ cutoffUtc: "15:00", sftp: { port: 2222, password: "pa$$word ${literal}" } }],
  });
});

const cp1252 = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");

test.each([
  ["with a byte-order mark", (text) => `\uFEFF${text}`],
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["with CR", (text) => text.replaceAll("\n", "\r")],
  ["as UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["as big-endian UTF-16 without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["as Windows-1252", cp1252],
])("a file and its key saved %s read like clean ones", async (_, save) => {
  expect(await read(save(CLEAN), { "key.asc": save(pgpKeys.publicKey) })).toEqual(await read(CLEAN));
});

test("takes anchors with merges, and a binary key", async () => {
  const merged = CLEAN.replace("- id: acme-no", "- &base\n    id: acme-no").replace(
    "destinations:",
    "  - { <<: *base, id: b, domain: b.example, orderFilePrefix: B }\ndestinations:",
  );
  const binary = (await readKey({ armoredKey: pgpKeys.publicKey })).write();
  expect((await read(merged, { "key.asc": binary })).stores).toMatchObject([
    { id: "acme-no" },
    { id: "b", marketCode: "NO" },
  ]);
});

test.each([
  ["marketCode", "marketcod", 'c.yaml:6: stores[0].marketcod: unknown key\n  Did you mean "marketCode"?'],
  ["routes", "route", 'c.yaml:24: route: unknown key\n  Did you mean "routes"?'],
  [
    "    vendor: Café “Blå” €\n",
    "",
    "c.yaml:2: stores[0].vendor: is missing\n  Add it. This text goes into the `vendor` column of the order file. For example: Acme",
  ],
  [
    "${SECRET}",
    "${NOPE}",
    "c.yaml:4: stores[0].webhookSecrets[0]: the environment variable NOPE is not set\n  Set it, or write the value here.",
  ],
  [
    "15:00",
    "25:00",
    "c.yaml:16: destinations[0].cutoffUtc: must be a time of day as HH:MM\n  Correct it. Each day's file holds the orders that have arrived by this time, in UTC.",
  ],
  [
    "${PORT}",
    "ssh",
    "c.yaml:20: destinations[0].sftp.port: must be a number\n  Correct it. The SFTP server listens on this port.",
  ],
  [
    "[SHA256:",
    "[MD5:",
    "c.yaml:23: destinations[0].sftp.hostKeys[0]: must be SHA256: and 43 base64 characters\n  Correct it. The server's key must match a fingerprint in this list. `ssh-keyscan HOST | ssh-keygen -lf -` prints them.",
  ],
  [
    "cdp-order-file",
    "cdp-orders-file",
    'c.yaml:15: destinations[0].type: is not one of the known values\n  Did you mean "cdp-order-file"?',
  ],
  ["to: cdp", "to: cpd", 'c.yaml:25: routes[0].to: there is no destination "cpd"\n  Did you mean "cdp"?'],
  [
    "order.*",
    "orders.*",
    'c.yaml:25: routes[0].events[0]: there is no event "orders.*"\n  Did you mean "order.*"?',
  ],
  [
    "key.asc",
    "nope.asc",
    "c.yaml:17: destinations[0].pgpPublicKeyFile: cannot read nope.asc: there is no such file\n  Give a file's path, relative to this configuration file.",
  ],
  [
    "cutoffUtc: 15:00",
    "columns: [id, total price]",
    'c.yaml:16: destinations[0].columns[1]: Syntax error: "price", at character 11\n  Write a path such as shipping_address-zip, or a JSONata expression.',
  ],
  [
    "      password: pa$$word $${literal}\n",
    "",
    "c.yaml:18: destinations[0].sftp: there is nothing to log in with\n  Set privateKeyFile, password or agentSocket.",
  ],
  [
    "languageCode: NOR",
    "marketCode: NOR",
    "c.yaml:7: marketCode: this is not valid YAML (Map keys must be unique)\n  Keep one of the two.",
  ],
])("%j as %j names file, line, key and remedy", async (before, after, message) => {
  expect(await read(CLEAN.replace(before, () => after))).toBe(message);
});

test("a partner's URL must be private, and a destination must name others of the right type", async () => {
  const withSfmc = (keys, more = "") =>
    read(
      CLEAN.replace(
        "routes:",
        `  - { id: mc, type: sfmc, clientId: a, clientSecret: b, ${keys} }\n${more}routes:`,
      ),
    );
  expect(await withSfmc("authUrl: http://mc.example")).toContain(
    "c.yaml:24: destinations[1].authUrl: http:// would expose",
  );
  expect(await withSfmc("authUrl: http://mc.example, allowHttp: true")).toHaveProperty("stores");
  expect(await withSfmc("authUrl: mc.example")).toContain("must be an https:// URL");
  expect(await withSfmc("authUrl: http://localhost:1", "  - { id: ims, type: ims, sfmc: cdp }\n")).toContain(
    'c.yaml:25: destinations[2].sfmc: there is no sfmc destination "cdp"',
  );
});

test("the files section is checked, and its folder is beside the file", async () => {
  const withFiles = (keys, splitBy = "B") =>
    read(
      `${CLEAN}files: { ${keys} regions: [{ id: amer, entities: [{ name: a, headers: [A, B], splitBy: ${splitBy} }] }] }\n`,
    );
  expect((await withFiles("")).files.folder).toMatch(/^\/.*cartwire-test-\w+\/files$/);
  expect(await withFiles("", "2")).toContain(
    "c.yaml:26: files.regions[0].entities[0].splitBy: it is not one of the headers",
  );
  expect(await withFiles("dateFormat: yyyymmdd,")).toContain(
    "files.dateFormat: it does not stand for a year, a month and a day",
  );
  expect(await withFiles('fileNamePattern: "(",')).toContain(
    "files.fileNamePattern: it is not a regular expression",
  );
});

test("a file in another code page is refused at its line, not guessed at", async () => {
  const cyrillic = Buffer.from(CLEAN.replace("Café “Blå” €", "\xcc\xe0\xf0\xea\xe0"), "latin1");
  expect(await read(cyrillic)).toBe(
    "c.yaml:8: this is neither UTF-8 nor Windows-1252\n  Save the file as UTF-8 text.",
  );
});

test("an empty, a binary and an oversized file are each refused for what they are", async () => {
  expect(await read("")).toContain("c.yaml:1: stores: is missing");
  expect(await read(Buffer.from("PK\x03\x04\x14"))).toContain("it is not a text file");
  expect(await read("#".repeat(9 * 2 ** 20))).toContain("it is larger than 8192 KiB");
});

test("an unusable PGP key is refused with its cause, and a legacy one works behind the setting", async () => {
  const key = async (options) => (await generateKey({ userIDs: { name: "Test" }, ...options })).publicKey;
  const problem = (text) => read(CLEAN, { "key.asc": text });
  expect(await problem("hello")).toContain(
    "c.yaml:17: destinations[0].pgpPublicKeyFile: the PGP key cannot be used: it holds no whole",
  );
  expect(await problem(pgpKeys.privateKey)).toContain("it is a private key");
  expect(await problem(await key({ date: new Date("2020-01-01"), keyExpirationTime: 60 }))).toContain(
    "expired",
  );
  expect(await problem(await key({ subkeys: [] }))).toContain("Could not find valid encryption key");

  const weak = await key({ type: "rsa", rsaBits: 1024, config: { minRSABits: 1024 } });
  expect(await problem(weak)).toMatch(/too weak.*\n.*allowLegacyPgpKey: true/);
  expect(
    await read(CLEAN.replace("cutoffUtc: 15:00", "allowLegacyPgpKey: true"), { "key.asc": weak }),
  ).toHaveProperty("stores");
});

test("an SSH key must be readable with its passphrase", async () => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const id = privateKey.export({ type: "pkcs1", format: "pem", cipher: "aes-128-cbc", passphrase: "open" });
  const withKey = (more) => read(CLEAN.replace(/password: .*/, `privateKeyFile: id${more}`), { id });
  expect(await withKey("")).toMatch(
    /sftp.privateKeyFile: the SSH key cannot be used: it needs its passphrase/,
  );
  expect(await withKey("\n      passphrase: open")).toHaveProperty("stores");
});

test("an export shows no secret, and reads back as the same configuration", async () => {
  const config = await read(CLEAN.replace("Café", () => "$${not a variable}"));
  const { yaml, secrets } = exportConfig(config);
  expect(yaml).not.toMatch(/#secret|pa\$\$word/);
  expect(Object.keys(secrets)).toEqual([
    "STORES_ACME_NO_WEBHOOK_SECRETS_0",
    "DESTINATIONS_CDP_SFTP_PASSWORD",
  ]);
  expect(await read(yaml, {}, secrets)).toEqual(config);
});

test("a public key in place of the SSH key is called that, in any of its forms", async () => {
  const { publicKey } = generateKeyPairSync("ed25519");
  const line =
    "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcH me@example\n";
  for (const id of [line, line + line, publicKey.export({ type: "spki", format: "pem" })])
    expect(await read(CLEAN.replace(/password: .*/, "privateKeyFile: id"), { id })).toContain(
      "this is the public key",
    );
});
