import { z } from "zod";
import { line, login, seconds, secret } from "./fields.ts";

const algorithmList = (what: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  z.array(z.string()).optional().describe(`${what} in this list are offered besides the defaults.`);

export const Sftp = z.strictObject({
  host: login("The SFTP server has this name or address.", "sftp.example.com").regex(
    /^[\w.:-]+$/,
    "must be a host name or address alone, without sftp:// or a path",
  ),
  port: z
    .int()
    .min(1)
    .max(65_535)
    .default(22)
    .meta({ description: "The SFTP server listens on this port.", dummy: "22" }),
  username: login("Cartwire logs in as this user."),
  password: secret("Cartwire logs in with this password, also when the server prompts for it.").optional(),
  privateKey: secret(
    "Cartwire logs in with this private key, in OpenSSH, PEM or PKCS #8 form. Several keys may follow each other.",
  )
    .meta({ file: true })
    .optional(),
  passphrase: secret("This passphrase unlocks the private key.").optional(),
  certificate: z
    .string()
    .min(1)
    .max(16_384)
    .meta({
      description:
        "Cartwire presents this OpenSSH certificate with the key. It is the text of a `-cert.pub` file.",
      file: true,
    })
    .optional(),
  agentSocket: login(
    "An ssh-agent that holds the key listens on this socket, such as `${SSH_AUTH_SOCK}`.",
  ).optional(),
  hostKeys: z
    .array(
      z
        .string()
        .regex(/^SHA256:[A-Za-z0-9+/]{43}=?$/, "must be SHA256: and 43 base64 characters")
        .meta({ dummy: `SHA256:${"A".repeat(43)}` }),
    )
    .min(1)
    .describe(
      "The server's key must match a fingerprint in this list. `ssh-keyscan HOST | ssh-keygen -lf -` prints them.",
    ),
  directory: line(
    "The files go into this folder. `{marketCode}`, `{brandOrgCode}` and `{store}` are filled in.",
  )
    .regex(
      /^([^{}]|\{(marketCode|brandOrgCode|store)\})+$/,
      "may hold only {marketCode}, {brandOrgCode} and {store}",
    )
    .default("Incoming/Shopify/{marketCode}"),
  upload: z
    .enum(["rename", "direct"])
    .default("rename")
    .describe(
      "With `rename`, a file gets its final name once it is whole. Use `direct` for a server that cannot rename, allows no stat, or takes a file as soon as it is closed.",
    ),
  timeoutSeconds: seconds("A call, or an upload that makes no progress, fails after this many seconds.", 30),
  algorithms: z
    .strictObject({
      kex: algorithmList("Key exchanges"),
      cipher: algorithmList("Ciphers"),
      hmac: algorithmList("MACs"),
      serverHostKey: algorithmList("Host key types"),
    })
    .optional()
    .describe("These keys add algorithms that an old server needs."),
});
export type Sftp = z.infer<typeof Sftp>;

/** How far each file of an upload has got, so that a later attempt hands none over again. */
export const UploadProgress = z.record(
  z.string(),
  z.object({
    /** It may be on the server under its name, whole or not. */
    started: z.boolean().optional(),
    /** It is whole under this hidden name, and the server did not let it be renamed. */
    stuckAs: z.string().optional(),
    placed: z.boolean().optional(),
  }),
);
export type UploadProgress = z.infer<typeof UploadProgress>;
