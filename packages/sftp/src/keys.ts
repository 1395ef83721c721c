import { createPrivateKey, type KeyObject } from "node:crypto";
import type { Sftp } from "@cartwire/contracts";
import type { ParsedKey } from "ssh2";

const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]*)PRIVATE KEY-----.*?-----END \1PRIVATE KEY-----/gs;
const PUBLIC_KEY = /(^|\s)(ssh|ecdsa|sk)-\S+ AAAA|BEGIN [A-Z0-9 ]*PUBLIC KEY/;
const IS_PUBLIC = "this is the public key, and the private one is usually the same file name without .pub";

function sshString(content: Buffer | string): Buffer {
  const bytes = Buffer.from(content);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

/** ssh2 reads an Ed25519 key only in OpenSSH's own container, which PROTOCOL.key describes. */
function asOpenSsh(key: KeyObject): string {
  const { d = "", x = "" } = key.export({ format: "jwk" });
  const [seed, point] = [Buffer.from(d, "base64url"), Buffer.from(x, "base64url")];
  const publicKey = Buffer.concat([sshString("ssh-ed25519"), sshString(point)]);
  const secret = Buffer.concat([
    Buffer.alloc(8),
    publicKey,
    sshString(Buffer.concat([seed, point])),
    sshString(""),
  ]);
  const padding = Buffer.from(Array.from({ length: (8 - (secret.length % 8)) % 8 }, (_, index) => index + 1));
  const container = Buffer.concat([
    Buffer.from("openssh-key-v1\0"),
    ...["none", "none", ""].map(sshString),
    Buffer.from([0, 0, 0, 1]),
    sshString(publicKey),
    sshString(Buffer.concat([secret, padding])),
  ]);
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${container.toString("base64")}\n-----END OPENSSH PRIVATE KEY-----`;
}

/** Node reads every PEM form that OpenSSL does, as OpenSSH's client does, and ssh2 only some. */
function inKnownForm(text: string, passphrase: string | undefined): string {
  if (!/^-----BEGIN (?!OPENSSH)/.test(text)) return text;
  if (text.includes("ENCRYPTED") && passphrase === undefined) throw new Error("it needs its passphrase");
  let key: KeyObject;
  try {
    key = createPrivateKey({ key: text, passphrase: passphrase ?? "" });
  } catch {
    throw new Error(text.includes("ENCRYPTED") ? "the passphrase does not unlock it" : "it is damaged");
  }
  const type = ({ rsa: "pkcs1", ec: "sec1" } as const)[key.asymmetricKeyType as "rsa" | "ec"];
  if (type) return key.export({ type, format: "pem" }).toString();
  return key.asymmetricKeyType === "ed25519" ? asOpenSsh(key) : text;
}

/** The key, offered with its certificate in place of its public half. */
function certified(keys: ParsedKey[], certificate: string): ParsedKey {
  const [type = "", base64 = ""] = certificate.trim().split(/\s+/);
  if (!type.endsWith("-cert-v01@openssh.com")) throw new Error("its certificate is not a -cert.pub file");
  const blob = Buffer.from(base64, "base64");
  // The key's own fields follow the certificate's type and nonce.
  const nonceAt = sshString(type).length;
  const fields = blob.subarray(nonceAt + 4 + (blob.length > nonceAt + 4 ? blob.readUInt32BE(nonceAt) : 0));
  const key = keys.find(
    (one) => fields.indexOf(one.getPublicSSH().subarray(sshString(one.type).length)) === 0,
  );
  if (!key) throw new Error("the certificate is for another key");
  return Object.assign(Object.create(key), { getPublicSSH: () => blob });
}

/** What to offer the server, in order. Throws with the cause if a key cannot be used. */
export async function readKeys({ privateKey, passphrase, certificate }: Sftp): Promise<ParsedKey[]> {
  if (privateKey === undefined) return [];
  const { utils } = (await import("ssh2")).default;
  const tidy = privateKey.replace(/\r\n?/g, "\n").replace(/^[ \t]+|[ \t]+$/gm, "");
  const keys = (tidy.match(PEM_BLOCK) ?? [tidy]).flatMap((text) => {
    if (!text.includes("PRIVATE KEY") && !text.startsWith("PuTTY") && PUBLIC_KEY.test(text))
      throw new Error(IS_PUBLIC);
    const parsed = utils.parseKey(inKnownForm(text, passphrase), passphrase);
    if (parsed instanceof Error) throw parsed;
    return [parsed].flat();
  });
  if (keys.length === 0 || keys.some((key) => !key.isPrivateKey())) throw new Error(IS_PUBLIC);
  return certificate === undefined ? keys : [certified(keys, certificate), ...keys];
}
