import { z } from "zod";

const port = z.coerce.number().int().min(0).max(65_535);
const amount = z.coerce.number().int().positive();
const secret = z
  .string()
  .min(32, "must be at least 32 characters, such as the output of `openssl rand -hex 32`");

/** What a process reads from its environment. Everything about stores and partners is in `Config`. */
export const Settings = z.object({
  CARTWIRE_HOST: z.string().default("0.0.0.0").describe("The public port listens on this address."),
  CARTWIRE_PORT: port.default(8080).describe("Webhooks arrive on this public port. 0 picks a free one."),
  CARTWIRE_ADMIN_HOST: z.string().default("127.0.0.1").describe("The admin port listens on this address."),
  CARTWIRE_ADMIN_PORT: port
    .default(8081)
    .describe("The console and the admin API are on this port. 0 picks a free one."),
  CARTWIRE_ADMIN_TOKEN: z
    .string()
    .optional()
    .describe("Everything on the admin port that shows or changes data needs this bearer token."),
  CARTWIRE_READONLY_TOKEN: z
    .string()
    .optional()
    .describe("This second token can change nothing, and sees personal data masked."),
  CARTWIRE_VALIDATOR_TOKEN: z
    .string()
    .optional()
    .describe("This token, for other systems, opens only the endpoint of the agreements-validator."),
  CARTWIRE_PREVIOUS_SECRET_KEY: secret
    .optional()
    .describe("During a key rotation, give the old key here. It is used only to decrypt."),
  CARTWIRE_SECRET_KEY: secret
    .optional()
    .describe(
      "This key encrypts stored credentials and protects the hashes of personal data. It must have 32 characters or more.",
    ),
  NATS_URL: z
    .string()
    .optional()
    .describe(
      "Cartwire connects to these NATS servers. Separate them with commas, and add `user:password@` or `token@` if needed.",
    ),
  MONGODB_URL: z
    .string()
    .optional()
    .describe("The stored configuration is kept in this MongoDB instead of JetStream KV."),
  CARTWIRE_RECORDS: z
    .enum(["kv", "mongodb"])
    .default("kv")
    .describe(
      "A new system keeps its [records per order and customer](records.md) here. `cartwire records migrate` moves those of an existing system. `mongodb` needs MONGODB_URL.",
    ),
  CARTWIRE_INDEX_DIR: z
    .string()
    .optional()
    .describe(
      "The console keeps its search index in this folder. By default the index is in the data folder, or else in a temporary one.",
    ),
  LOG_LEVEL: z
    .enum(["trace", "debug", "info", "warn", "error", "fatal", "silent"])
    .default("info")
    .describe("Messages of this level and above are logged."),
  CARTWIRE_MAX_BODY_BYTES: amount
    .max(7 * 2 ** 20)
    .default(5 * 2 ** 20)
    .describe(
      "A webhook with a body of more than this many bytes is answered with 413. The setting may be at most 7 MiB.",
    ),
  CARTWIRE_PORTAL_URL: z
    .url()
    .optional()
    .describe(
      "Tenants reach the webhook-adapter's `/portal/` at this URL. By default, a link to the portal uses the address at which it was requested.",
    ),
  CARTWIRE_TENANT_NETWORKS: z
    .string()
    .refine(
      (list) =>
        list.split(",").every((one) => z.union([z.cidrv4(), z.cidrv6()]).safeParse(one.trim()).success),
      "must be like 10.1.0.0/16, comma-separated",
    )
    .optional()
    .describe(
      "Tenants' URLs must lead to public addresses, or into these private networks. Give them as comma-separated CIDRs.",
    ),
  CARTWIRE_CONCURRENCY: amount
    .max(256)
    .default(16)
    .describe("One consumer handles this many messages at once."),
  CARTWIRE_MAX_ATTEMPTS: amount
    .default(12)
    .describe("A message becomes a dead letter after this many failed attempts."),
  CARTWIRE_RETRY_MS: amount
    .default(2000)
    .describe(
      "The first wait before a retry, or before a probe of a partner that is down, lasts this many milliseconds. It doubles, up to 15 minutes for retries and 30 s for probes.",
    ),
  CARTWIRE_ACK_WAIT_MS: amount
    .min(500)
    .default(30_000)
    .describe("When a process dies, its messages go to another after this many milliseconds."),
  CARTWIRE_LEASE_MS: amount
    .min(500)
    .default(15_000)
    .describe(
      "When a process dies, its leases end after this many milliseconds. Give every process the same value.",
    ),
  CARTWIRE_STALL_MS: amount
    .default(180_000)
    .describe("A consumer that makes no progress for this many milliseconds counts as stalled."),
  CARTWIRE_SHUTDOWN_MS: amount
    .default(20_000)
    .describe("After SIGTERM, work that has begun gets this many milliseconds to finish."),
  CARTWIRE_REPLICAS: amount
    .max(5)
    .default(1)
    .describe("NATS keeps this many copies of each stream and bucket. Use 3 in a cluster."),
  CARTWIRE_RETENTION_DAYS: amount
    .min(2)
    .default(30)
    .describe("Everything that holds personal data is deleted after this many days."),
  CARTWIRE_INBOX_MB: amount
    .default(16_384)
    .describe("The inbox may hold this many MiB. At the limit, its oldest routed events are deleted."),
  CARTWIRE_QUEUE_MB: amount
    .default(8192)
    .describe("Each queue, the dead letters, the trail and the file archive may each hold this many MiB."),
  CARTWIRE_KEEP_CALLS: z
    .enum(["all", "failed", "none"])
    .default("all")
    .describe(
      "The [requests and replies](console.md#requests-and-replies) of these delivery attempts are kept.",
    ),
  CARTWIRE_CALLS_MB: amount
    .default(1024)
    .describe("The kept requests and replies may take this many MiB. At the limit, the oldest are deleted."),
  CARTWIRE_STATE_MB: amount
    .default(16_384)
    .describe("Each JetStream KV bucket of records per order or customer may hold this many MiB."),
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
