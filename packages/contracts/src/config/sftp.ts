import { z } from "zod";
import { line, seconds, secret } from "./fields.ts";

const algorithmList = (what: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  z.array(z.string()).optional().describe(`${what} to offer besides the defaults.`);

export const Sftp = z.strictObject({
  host: line("The server's name or address.", "sftp.example.com").regex(
    /^[\w.:-]+$/,
    "must be a host name or address alone, without sftp:// or a path",
  ),
  port: z.int().min(1).max(65_535).default(22).describe("The server's port."),
  username: line("The account."),
  password: secret("The account's password, also for a server that prompts for it.").optional(),
  privateKey: secret("The account's private key, in OpenSSH, PEM or PKCS #8 form, or several in a row.")
    .meta({ file: true })
    .optional(),
  passphrase: secret("Unlocks the private key.").optional(),
  certificate: z
    .string()
    .min(1)
    .max(16_384)
    .meta({ description: "The key's OpenSSH certificate, as in a `-cert.pub` file.", file: true })
    .optional(),
  agentSocket: line("The socket of an ssh-agent that holds the key, such as `${SSH_AUTH_SOCK}`.").optional(),
  hostKeys: z
    .array(z.string().regex(/^SHA256:[A-Za-z0-9+/]{43}=?$/, "must be SHA256: and 43 base64 characters"))
    .min(1)
    .describe(
      "A list of the server's key fingerprints, as `ssh-keyscan HOST | ssh-keygen -lf -` prints them.",
    ),
  directory: line("The folder; `{marketCode}`, `{brandOrgCode}` and `{store}` are filled in.")
    .regex(
      /^([^{}]|\{(marketCode|brandOrgCode|store)\})+$/,
      "may hold only {marketCode}, {brandOrgCode} and {store}",
    )
    .default("Incoming/Shopify/{marketCode}"),
  upload: z
    .enum(["rename", "direct"])
    .default("rename")
    .describe(
      "`direct` is for a drop box that cannot rename, allows no stat, or takes a file when it is closed.",
    ),
  timeoutSeconds: seconds("How long any call, or an upload without progress, may take.", 30),
  algorithms: z
    .strictObject({
      kex: algorithmList("Key exchanges"),
      cipher: algorithmList("Ciphers"),
      hmac: algorithmList("MACs"),
      serverHostKey: algorithmList("Host key types"),
    })
    .optional()
    .describe("For an old server."),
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
