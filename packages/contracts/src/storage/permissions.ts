import {
  CATALOG,
  CDS_PROFILES,
  ERASED,
  EXPORT_CURSORS,
  FORMAT,
  INSTALLS,
  JOBS,
  KEYS,
  LEASES,
  MARKS,
  ORDER_ARCHIVE,
  ORDER_FILES,
  QUEUE_HEALTH,
  TOKENS,
  TURNS,
  VERIFICATIONS,
} from "./buckets.ts";
import {
  FIRED,
  KNOWN_ADDRESSES,
  KNOWN_CONSENT,
  KNOWN_CUSTOMERS,
  KNOWN_ORDERS,
  ORDERED_CHECKOUTS,
  REMINDED_CARTS,
  TRIGGERED,
} from "./shoppers.ts";
import {
  ACTITO_QUEUE,
  AUDIT,
  CONFIG_CHANGED,
  DEAD_LETTERS,
  FEED_PREFIX,
  INBOX,
  NOTIFIER_QUEUE,
  OVERFLOW,
  PROCESSED_DELTAS,
  queueStream,
  REJECTED,
  REPLIES,
  ROUTER_QUEUE,
  stagedOrdersStream,
  TENANT_QUEUE,
  TRACE_EVENTS,
  TRAIL,
} from "./streams.ts";
import { SIGNING_SECRETS, TENANT_LOG, TENANTS } from "./webhooks.ts";

// What each service may publish to. Reading from JetStream is publishing a request too, so this covers both.
// It names no destination, and so holds whatever the configuration is.

type Named = { name: string } | string;
const nameOf = (spec: Named): string => (typeof spec === "string" ? spec : spec.name);

const write = ({ prefix }: { prefix: string }): string => `${prefix}.>`;
const get = (stream: Named): string => `$JS.API.STREAM.MSG.GET.${nameOf(stream)}`;
const read = (bucket: Named): string => get(`KV_${nameOf(bucket)}`);
const own = (...buckets: Named[]): string[] =>
  buckets.flatMap((bucket) => [read(bucket), `$KV.${nameOf(bucket)}.>`]);
const scan = (stream: Named): string[] => [
  get(stream),
  ...["*", "MSG.NEXT"].flatMap((verb) => [
    `$JS.API.CONSUMER.${verb}.${nameOf(stream)}`,
    `$JS.API.CONSUMER.${verb}.${nameOf(stream)}.>`,
  ]),
];
const enqueue = (queue: string): string => `${queueStream(queue).prefix}.ready`;

const EVERYONE = [
  "$JS.API.INFO",
  "$JS.API.STREAM.INFO.*",
  write(TRAIL),
  enqueue(NOTIFIER_QUEUE),
  ...[CATALOG, KEYS, FORMAT].map(read),
  ...own(MARKS),
];

// It faces the internet, so it may not even create a stream: one that mirrored the inbox would let it read.
const GATEWAY = [
  ...EVERYONE,
  ...[INBOX, OVERFLOW, REJECTED].map(write),
  `${DEAD_LETTERS.prefix}.${ROUTER_QUEUE}`,
];

const CONSUMER = [
  ...EVERYONE,
  ...["$JS.API.STREAM.CREATE.*", "$JS.API.STREAM.UPDATE.*", "$JS.API.CONSUMER.INFO.*.*", "$JS.ACK.>"],
  ...["ready", "parked"].flatMap((name) => [
    `$JS.API.CONSUMER.CREATE.*.${name}.>`,
    `$JS.API.CONSUMER.MSG.NEXT.*.${name}`,
  ]),
  `${queueStream("*").prefix}.parked`,
  write(DEAD_LETTERS),
  write(REPLIES),
  read(ERASED),
  ...own(KEYS, FORMAT, LEASES, QUEUE_HEALTH, JOBS, TURNS),
];

const KNOWS_CUSTOMERS = [KNOWN_CONSENT, KNOWN_CUSTOMERS].map(read);
const KNOWS_OCCASIONS = [...KNOWS_CUSTOMERS, ...[KNOWN_ORDERS, TRIGGERED, FIRED, "cdp_profiles"].map(read)];
const REMINDS = [...KNOWS_CUSTOMERS, read(KNOWN_ADDRESSES), read(ORDERED_CHECKOUTS), ...own(REMINDED_CARTS)];

const SHOP_READER = [...CONSUMER, write(INBOX), ...own(TOKENS, INSTALLS, "last_polls")];

/** By NATS user. `operator` is for commands. */
export const NATS_PERMISSIONS: Record<string, string[]> = {
  "shopify-gateway": GATEWAY,
  "webhook-gateway": GATEWAY,
  router: [
    ...CONSUMER,
    ...scan(OVERFLOW),
    write(INBOX),
    ...scan(INBOX),
    `$JS.API.STREAM.MSG.DELETE.${INBOX.name}`,
    enqueue("*"),
    ...own(
      KNOWN_CONSENT,
      KNOWN_CUSTOMERS,
      KNOWN_ADDRESSES,
      KNOWN_ORDERS,
      ORDERED_CHECKOUTS,
      "dedupe_windows",
    ),
  ],
  "checkout-poller": [
    ...SHOP_READER,
    read(ORDERED_CHECKOUTS),
    ...own("checkout_watermarks", "published_checkouts", "pushed_carts"),
  ],
  reconciler: [
    ...SHOP_READER,
    // `verify` looks for each order wherever it may be waiting.
    ...scan("*"),
    ...own("reconciled", "synced_subscriptions", "backfills", "verify_runs", VERIFICATIONS),
  ],
  "cdp-order-adapter": [
    ...CONSUMER,
    ...[...scan("*"), "$JS.API.DIRECT.GET.>", "$JS.API.STREAM.PURGE.*", "$JS.API.STREAM.MSG.DELETE.*"],
    ...[
      write(stagedOrdersStream("*")),
      `$O.${ORDER_ARCHIVE.name}.>`,
      ...own(EXPORT_CURSORS, ORDER_FILES, "exported_orders"),
    ],
  ],
  "agreements-validator": [...CONSUMER, enqueue("*"), ...KNOWS_CUSTOMERS],
  "cdp-profile-adapter": [...CONSUMER, enqueue("*"), ...KNOWS_CUSTOMERS, ...own(TOKENS, "cdp_profiles")],
  "cds-adapter": [...CONSUMER, ...KNOWS_CUSTOMERS, ...own(CDS_PROFILES, "cds_records")],
  ims: [...CONSUMER, enqueue("*"), write(TRACE_EVENTS), ...KNOWS_OCCASIONS, ...own(TOKENS, TRIGGERED)],
  "sfmc-adapter": [...CONSUMER, ...KNOWS_OCCASIONS, ...REMINDS, ...own(TOKENS, FIRED)],
  "webhook-adapter": [
    ...CONSUMER,
    ...REMINDS,
    ...scan(TENANT_LOG),
    write(TENANT_LOG),
    enqueue(TENANT_QUEUE),
    ...own(SIGNING_SECRETS, TENANTS, "tenant_events", "sent_webhooks"),
  ],
  "actito-adapter": [
    ...CONSUMER,
    ...[...scan("*"), "$JS.API.STREAM.PURGE.*", write(stagedOrdersStream("*")), enqueue(ACTITO_QUEUE)],
    ...[...REMINDS, ...own(TOKENS, INSTALLS, "actito_records", "actito_batches")],
  ],
  "live-feed": [...CONSUMER, `${FEED_PREFIX}.>`],
  "file-processor": [...CONSUMER, write(PROCESSED_DELTAS), get(PROCESSED_DELTAS), ...own(CATALOG)],
  notifier: [
    ...CONSUMER,
    ...scan(DEAD_LETTERS),
    get("*"),
    "$JS.API.STREAM.LIST",
    "$JS.API.STREAM.NAMES",
    ...own("alert_groups"),
  ],
  console: [
    ...CONSUMER,
    "$JS.API.>",
    "_INBOX.>",
    enqueue("*"),
    write(AUDIT),
    `$O.${ORDER_ARCHIVE.name}.>`,
    ...own(ERASED, EXPORT_CURSORS, ORDER_FILES),
  ],
  operator: [">"],
};

const LISTENS_TO: Record<string, string[]> = {
  console: ["cartwire.console.>"],
  "live-feed": [`${FEED_PREFIX}.>`],
};

/** Each user gets its replies under a prefix of its own, and so cannot listen to another's. */
export function replyPrefix(user: string): string {
  return `_INBOX.${user.replace(/[^\w-]/g, "_")}`;
}

export function passwordVariable(user: string): string {
  return `NATS_PASSWORD_${user.replaceAll("-", "_").toUpperCase()}`;
}

/** The `authorization` block of a nats-server. It reads the passwords from its environment. */
export function natsAuthorization(): string {
  const users = Object.entries(NATS_PERMISSIONS).map(([user, publish]) => {
    const subscribe = [`${replyPrefix(user)}.>`, CONFIG_CHANGED, ...(LISTENS_TO[user] ?? [])];
    const list = (subjects: string[]): string => JSON.stringify([...new Set(subjects)]);
    return `    {\n      user: "${user}", password: $${passwordVariable(user)}\n      permissions {\n        subscribe: ${list(subscribe)}\n        publish: ${list(publish)}\n      }\n    }\n`;
  });
  return `# Generated from the contracts by \`npm run docs\`.\nauthorization {\n  users: [\n${users.join("")}  ]\n}\n`;
}
