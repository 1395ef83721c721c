import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import * as openpgp from "openpgp";
import { expect, test } from "vitest";
import { encrypt } from "../src/deliver/encrypt.ts";

const newKey = (options) => openpgp.generateKey({ userIDs: { name: "Test" }, ...options });
const seal = (pgpPublicKey, chunks) =>
  buffer(encrypt({ pgpPublicKey, allowLegacyPgpKey: false }, "a.txt", chunks));

test("writes SEIPDv1 even to a key that offers v2, and each key of the file can read it", async () => {
  const keys = [
    await newKey({ config: { aeadProtect: true } }),
    await newKey({ config: { aeadProtect: true } }),
  ];
  const binaryMessage = await seal(keys.map(({ publicKey }) => publicKey).join("\n"), [Buffer.from("a\nb")]);
  expect((await openpgp.readMessage({ binaryMessage })).packets.at(-1).version).toBe(1);
  for (const { privateKey } of keys) {
    const message = await openpgp.readMessage({ binaryMessage });
    const decryptionKeys = await openpgp.readKey({ armoredKey: privateKey });
    const { data, filename } = await openpgp.decrypt({ message, decryptionKeys, format: "binary" });
    expect([Buffer.from(data).toString(), filename]).toEqual(["a\nb", "a.txt"]);
  }
});

test("a source that fails midway gives an error, never a shorter file", async () => {
  async function* failing() {
    yield Buffer.alloc(100_000);
    throw new Error("the stream broke");
  }
  await expect(seal((await newKey()).publicKey, failing())).rejects.toThrow("the stream broke");
});

async function keyWithoutZlib() {
  const { privateKey } = await newKey({ format: "object" });
  const [{ userID, selfCertifications }] = privateKey.users;
  selfCertifications[0].preferredCompressionAlgorithms = [openpgp.enums.compression.zip];
  selfCertifications[0].rawNotations = [];
  const key = privateKey.keyPacket;
  await selfCertifications[0].sign(key, { userID, key }, undefined, false, openpgp.config);
  return { publicKey: privateKey.toPublic().armor() };
}

test("a file is compressed only if every key allows it", async () => {
  const [allows, refuses] = [(await newKey()).publicKey, (await keyWithoutZlib()).publicKey];
  const sizeFor = async (key) => (await seal(key, [Buffer.alloc(100_000)])).length;
  expect(await sizeFor(allows)).toBeLessThan(1000);
  expect(await sizeFor(`${allows}\n${refuses}`)).toBeGreaterThan(100_000);
});

test.each([
  ["with", newKey],
  ["without", keyWithoutZlib],
])("%s compression, rows are made no faster than the file is taken", async (_, makeKey) => {
  const CHUNK = 64 * 1024;
  let [made, taken, mostAhead] = [0, 0, 0];
  function* rows() {
    for (; made < 200 * CHUNK; made += CHUNK) yield randomBytes(CHUNK);
  }
  const recipient = { pgpPublicKey: (await makeKey()).publicKey, allowLegacyPgpKey: false };
  for await (const { length } of encrypt(recipient, "a.txt", rows())) {
    taken += length;
    mostAhead = Math.max(mostAhead, made - taken);
  }
  expect(mostAhead / CHUNK).toBeLessThan(50);
});
