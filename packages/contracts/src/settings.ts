import { z } from "zod";

const port = z.coerce.number().int().min(0).max(65_535);
const amount = z.coerce.number().int().positive();
const secret = z
  .string()
  .min(32, "must be at least 32 characters, such as the output of `openssl rand -hex 32`");

/** What a process reads from its environment. Everything about stores and partners is in `Config`. */
export const Settings = z.object({
  CARTWIRE_HOST: z.string().default("0.0.0.0").describe("Address of the public port."),
  CARTWIRE_PORT: port.default(8080).describe("Public port, for webhooks. 0 picks a free one."),
  CARTWIRE_ADMIN_HOST: z.string().default("127.0.0.1").describe("Address of the admin port."),
  CARTWIRE_ADMIN_PORT: port.default(8081).describe("Admin port. 0 picks a free one."),
  CARTWIRE_ADMIN_TOKEN: z
    .string()
    .optional()
    .describe("Bearer token for everything on the admin port that shows or changes data."),
  CARTWIRE_READONLY_TOKEN: z
    .string()
    .optional()
    .describe("A second token, which changes nothing and sees personal data masked."),
  CARTWIRE_VALIDATOR_TOKEN: z
    .string()
    .optional()
    .describe("A token that opens only the agreements-validator's endpoint, for other systems."),
  CARTWIRE_PREVIOUS_SECRET_KEY: secret.optional().describe("The key before a rotation. It only decrypts."),
  CARTWIRE_SECRET_KEY: secret
    .optional()
    .describe("Encrypts stored credentials and keys the hashes of personal data. 32 characters or more."),
  NATS_URL: z
    .string()
    .optional()
    .describe("NATS servers, comma-separated, with `user:password@` or `token@` if needed."),
  MONGODB_URL: z.string().optional().describe("Keeps the catalog in MongoDB instead of JetStream KV."),
  CARTWIRE_RECORDS: z
    .enum(["kv", "mongodb"])
    .default("kv")
    .describe(
      "Where a new system keeps its [records per order and customer](records.md); `records migrate` moves those of an older one. `mongodb` needs MONGODB_URL.",
    ),
  CARTWIRE_INDEX_DIR: z
    .string()
    .optional()
    .describe(
      "Folder of the console's search index. By default it is in the data folder, or else a temporary one.",
    ),
  LOG_LEVEL: z
    .enum(["trace", "debug", "info", "warn", "error", "fatal", "silent"])
    .default("info")
    .describe("Lowest level that is logged."),
  CARTWIRE_MAX_BODY_BYTES: amount
    .max(7 * 2 ** 20)
    .default(5 * 2 ** 20)
    .describe("Largest webhook body; above it the answer is 413. At most 7 MiB."),
  CARTWIRE_PORTAL_URL: z
    .url()
    .optional()
    .describe(
      "Where tenants reach the webhook-adapter's `/portal/`, if not at the address that asked for the link.",
    ),
  CARTWIRE_TENANT_NETWORKS: z
    .string()
    .refine(
      (list) =>
        list.split(",").every((one) => z.union([z.cidrv4(), z.cidrv6()]).safeParse(one.trim()).success),
      "must be like 10.1.0.0/16, comma-separated",
    )
    .optional()
    .describe("Private networks that tenants' URLs may reach all the same, as comma-separated CIDRs."),
  CARTWIRE_CONCURRENCY: amount.max(256).default(16).describe("Messages that one consumer handles at once."),
  CARTWIRE_MAX_ATTEMPTS: amount.default(12).describe("Attempts before a message becomes a dead letter."),
  CARTWIRE_RETRY_MS: amount
    .default(2000)
    .describe(
      "First wait before a retry or a probe. It doubles, up to 15 minutes for retries and 30 s for probes.",
    ),
  CARTWIRE_ACK_WAIT_MS: amount
    .min(500)
    .default(30_000)
    .describe("How long a message stays with a process that has died."),
  CARTWIRE_LEASE_MS: amount
    .min(500)
    .default(15_000)
    .describe("How long a lease stays with a process that has died. The same for every process."),
  CARTWIRE_STALL_MS: amount
    .default(180_000)
    .describe("A consumer that makes no progress for this long counts as stalled."),
  CARTWIRE_SHUTDOWN_MS: amount.default(20_000).describe("Time for work in hand to finish after SIGTERM."),
  CARTWIRE_REPLICAS: amount
    .max(5)
    .default(1)
    .describe("Copies of each stream and bucket; 3 in a NATS cluster."),
  CARTWIRE_RETENTION_DAYS: amount
    .min(2)
    .default(30)
    .describe("Age limit of everything that holds personal data."),
  CARTWIRE_INBOX_MB: amount
    .default(16_384)
    .describe("Size limit of the inbox. There, its oldest routed events give way."),
  CARTWIRE_QUEUE_MB: amount
    .default(8192)
    .describe("Size limit of each queue, the dead letters, the trail and the file archive."),
  CARTWIRE_KEEP_CALLS: z
    .enum(["all", "failed", "none"])
    .default("all")
    .describe("The attempts whose [requests and replies](console.md#requests-and-replies) are kept."),
  CARTWIRE_CALLS_MB: amount.default(1024).describe("Size limit of those. There, the oldest give way."),
  CARTWIRE_STATE_MB: amount
    .default(16_384)
    .describe("Size limit of each bucket of per-entity records in JetStream KV."),
});
export type Settings = z.infer<typeof Settings>;

export type Environment = Record<string, string | undefined>;

/** An empty variable counts as unset, which is what compose files and manifests mean by it. */
export function readSettings(environment: Environment): Settings {
  const given = Object.entries(environment).filter(([, value]) => value !== "");
  const parsed = Settings.safeParse(Object.fromEntries(given));
  if (parsed.data?.CARTWIRE_RECORDS === "mongodb" && !parsed.data.MONGODB_URL)
    throw new Error("CARTWIRE_RECORDS: `mongodb` needs MONGODB_URL, which is not set");
  if (parsed.success) return parsed.data;
  throw new Error(parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`).join("\n"));
}
