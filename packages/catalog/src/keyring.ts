import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";

/** Everything that is derived from CARTWIRE_SECRET_KEY. */
export interface Keyring {
  /** AES-256-GCM. `place` is authenticated, so a sealed value opens only where it was put. */
  seal(plain: string, place: string): string;
  unseal(sealed: string, place: string): string;
  /** A keyed hash, safe in keys and subjects, for data that must be found but not read. */
  hash(...parts: string[]): string;
}

export class WrongKeyError extends Error {
  constructor(place: string) {
    super(`${place} cannot be decrypted: CARTWIRE_SECRET_KEY is not the key that it was stored under`);
  }
}

const PREFIX = "sealed:v1:";
const IV_BYTES = 12;
const TAG_BYTES = 16;

export function newHashingKey(): string {
  return randomBytes(32).toString("hex");
}

function derive(secretKey: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secretKey, "cartwire", purpose, 32));
}

function open(key: Buffer, bytes: Buffer, place: string): string | undefined {
  try {
    const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(place)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}

/** What was sealed under the `previous` key still opens, during a rotation. */
export function keyring(
  secretKey: string,
  { previous, hashingKey }: { previous?: string; hashingKey?: string } = {},
): Keyring {
  const sealingKey = derive(secretKey, "seal");
  const previousKey = previous && derive(previous, "seal");
  const hashing = hashingKey ?? derive(secretKey, "hash");

  return {
    seal(plain: string, place: string): string {
      const iv = randomBytes(IV_BYTES);
      const cipher = createCipheriv("aes-256-gcm", sealingKey, iv).setAAD(Buffer.from(place));
      const encrypted = Buffer.concat([cipher.update(plain), cipher.final()]);
      return PREFIX + Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString("base64url");
    },

    unseal(sealed: string, place: string): string {
      const bytes = Buffer.from(sealed.slice(PREFIX.length), "base64url");
      const plain =
        open(sealingKey, bytes, place) ?? (previousKey ? open(previousKey, bytes, place) : undefined);
      if (plain === undefined) throw new WrongKeyError(place);
      return plain;
    },

    hash: (...parts) =>
      createHmac("sha256", hashing).update(JSON.stringify(parts)).digest("hex").slice(0, 32),
  };
}
