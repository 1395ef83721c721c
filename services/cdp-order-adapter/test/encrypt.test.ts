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
