import { ReadableStream } from "node:stream/web";
import type { CdpOrderFile } from "@cartwire/contracts/order-file";
import type { Key, PartialConfig } from "openpgp";
import { compressedFor } from "./compress.ts";

type Recipient = Pick<CdpOrderFile, "pgpPublicKey" | "allowLegacyPgpKey">;

const LEGACY: PartialConfig = {
  rejectPublicKeyAlgorithms: new Set(),
  rejectCurves: new Set(),
  minRSABits: 1024,
  allowMissingKeyFlags: true,
};

const ARMOR_BLOCK = /-----BEGIN PGP [A-Z ]+-----.*?-----END PGP [A-Z ]+-----/gs;

/** From any number of armored blocks, or from the base64 that a binary key file is read as. */
async function readRecipients(text: string): Promise<Key[]> {
  const { readKeys } = await import("openpgp");
  const blocks = text.replace(/^[ \t]+/gm, "").match(ARMOR_BLOCK);
  if (!blocks && !/^[A-Za-z0-9+/]{40,}={0,2}$/.test(text))
    throw new Error("it holds no whole PGP PUBLIC KEY BLOCK");
  const keys = blocks
    ? (await Promise.all(blocks.map((armoredKeys) => readKeys({ armoredKeys })))).flat()
    : await readKeys({ binaryKeys: Buffer.from(text, "base64") });
  if (keys.some((key) => key.isPrivate()))
    throw new Error("it is a private key, which belongs with the CDP alone");
  return keys;
}

export async function* encrypt(
  recipient: Recipient,
  filename: string,
  plaintext: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const openpgp = await import("openpgp");
  const encryptionKeys = await readRecipients(recipient.pgpPublicKey);
  const config = recipient.allowLegacyPgpKey ? LEGACY : {};
  // Without the session key's AEAD mode, the packet is SEIPDv1 whatever the key offers. GnuPG reads no other.
  const { data, algorithm } = await openpgp.generateSessionKey({ encryptionKeys, config });

  // A failing source just ends, and its error is thrown from here: openpgp would also leave it unhandled.
  let failure: { error: unknown } | undefined;
  async function* source(): AsyncGenerator<Uint8Array> {
    try {
      yield* plaintext;
    } catch (error) {
      failure = { error };
    }
  }

  const message = await openpgp.createMessage({ binary: ReadableStream.from(source()), filename });
  const sessionKey = { data, algorithm };
  yield* (await openpgp.encrypt({
    message: await compressedFor(encryptionKeys, message, config),
    encryptionKeys,
    sessionKey,
    config,
    format: "binary",
  })) as ReadableStream;
  if (failure) throw failure.error;
}

/** The last moment at which a file can be encrypted to every recipient; Infinity if there is none. */
export async function keyExpiry(recipient: Recipient): Promise<number> {
  const { config: defaults } = await import("openpgp");
  const config = { ...defaults, ...(recipient.allowLegacyPgpKey && LEGACY) };
  const ends = (await readRecipients(recipient.pgpPublicKey)).map(async (key) => {
    const subkey = await key.getEncryptionKey(undefined, undefined, undefined, config);
    return [
      await key.getExpirationTime(undefined, config),
      await subkey.getExpirationTime(undefined, config),
    ];
  });
  return Math.min(...(await Promise.all(ends)).flat().map(Number));
}

/** Throws, with the cause, unless a file can be encrypted to the key today. */
export async function tryKey(recipient: Recipient): Promise<void> {
  for await (const _ of encrypt(recipient, "trial", [Buffer.from("trial")]));
}
