import {
  CALLS,
  CATALOG,
  CONFIG_CHANGED,
  DEAD_LETTERS,
  ERASED,
  ERASURE_ORDERS,
  FORMAT,
  INBOX_SOURCE,
  JOBS,
  KEYS,
  LEASES,
  MARKS,
  NOTIFIER_QUEUE,
  OVERFLOW_SOURCE,
  QUEUE_HEALTH,
  questionSubject,
  queueStream,
  REPLIES,
  ROUTER_QUEUE,
  replyPrefix,
  retryNowSubject,
  SHADOW,
  type StoreSpec,
  type StreamSpec,
  stagedOrdersStream,
  TRAIL,
  TURNS,
  WORK_HEALTH,
} from "@cartwire/contracts";
import { type Access, askedAs, type Service } from "@cartwire/runtime";

// Reading from JetStream is publishing a request too, so what a user may publish covers both.

type Storage = StoreSpec | StreamSpec;

export interface Permissions {
  subscribe: string[];
  allow: string[];
  deny: string[];
}

const isStream = (spec: Storage): spec is StreamSpec => "prefix" in spec;
const isBucket = (spec: Storage): boolean => "value" in spec;
const streamOf = (spec: Storage): string =>
  (isStream(spec) ? "" : isBucket(spec) ? "KV_" : "OBJ_") + spec.name;

const get = (stream: string): string => `$JS.API.STREAM.MSG.GET.${stream}`;
const remove = (stream: string): string => `$JS.API.STREAM.MSG.DELETE.${stream}`;
const purge = (stream: string): string => `$JS.API.STREAM.PURGE.${stream}`;
const lanes = (queue: string): string => `${queueStream(queue).prefix}.lane.*`;
const enqueue = (queue: string): string[] => [
  `${queueStream(queue).prefix}.ready`,
  ...(queue === NOTIFIER_QUEUE ? [] : [lanes(queue)]),
];

function scan(stream: string): string[] {
  const verbs = ["*", "MSG.NEXT"].map((verb) => `$JS.API.CONSUMER.${verb}.${stream}`);
  return [get(stream), ...verbs.flatMap((verb) => [verb, `${verb}.>`])];
}

function read(spec: Storage): string[] {
  const stream = streamOf(spec);
  if (isBucket(spec)) return [get(stream)];
  return isStream(spec)
    ? scan(stream)
    : [...scan(stream), `$JS.API.DIRECT.GET.${stream}`, `$JS.API.DIRECT.GET.${stream}.>`];
}

function write(spec: Storage): string {
  return isStream(spec) ? `${spec.prefix}.>` : `$${isBucket(spec) ? "KV" : "O"}.${spec.name}.>`;
}

/** What the runtime needs in every process, and in one that consumes. */
const EVERYONE = {
  reads: [CATALOG, KEYS, FORMAT],
  shares: [MARKS],
  publishes: [TRAIL],
  handsTo: [NOTIFIER_QUEUE],
};
const CONSUMER = {
  reads: [ERASED],
  shares: [KEYS, FORMAT, LEASES, QUEUE_HEALTH, WORK_HEALTH, JOBS, TURNS],
  publishes: [DEAD_LETTERS, REPLIES, SHADOW, CALLS],
};

/** A stream for each destination bears its id, and a wildcard cannot stand for part of a name. */
const CONSUMING = [
  ...["$JS.API.STREAM.CREATE.*", "$JS.API.STREAM.UPDATE.*", "$JS.API.CONSUMER.INFO.*.*", "$JS.ACK.>"],
  ...["ready", "parked"].map((name) => `$JS.API.CONSUMER.CREATE.*.${name}.>`),
  `$JS.API.CONSUMER.CREATE.*.*.${lanes("*")}`,
  "$JS.API.CONSUMER.MSG.NEXT.*.*",
  lanes("*"),
  `${queueStream("*").prefix}.parked`,
];

function granted({
  owns = [],
  reads = [],
  shares = [],
  publishes = [],
  handsTo = [],
  broadcasts = [],
}: Access): string[] {
  return [
    ...[...owns, ...shares, ...reads].flatMap(read),
    ...[...owns, ...shares, ...publishes].map(write),
    ...owns.map(streamOf).flatMap((stream) => [remove(stream), purge(stream)]),
    ...handsTo.flatMap(enqueue),
    ...broadcasts,
  ];
}

function wildcards({ isExposed, stages, reach }: Access): string[] {
  // An exposed service may not even create a stream: one that mirrored the inbox would let it read.
  if (isExposed) return [`${DEAD_LETTERS.prefix}.${ROUTER_QUEUE}`];
  return [
    ...CONSUMING,
    ...granted(CONSUMER),
    ...(stages ? [...scan("*"), purge("*"), remove("*"), write(stagedOrdersStream("*"))] : []),
    ...(reach === "read" ? [...scan("*"), "$JS.API.STREAM.LIST", "$JS.API.STREAM.NAMES"] : []),
    ...(reach === "all" ? ["$JS.API.>"] : []),
  ];
}

function storesIn({ owns = [], reads = [], shares = [] }: Access): string[] {
  return [...owns, ...reads, ...shares].filter((spec) => !isStream(spec)).map(streamOf);
}

/** The wildcards would reach every bucket too. So each that is not a service's own is taken away again, by name. */
function denied(own: Access, all: Access[]): string[] {
  if (own.isExposed) return [];
  const declared = new Set([own, EVERYONE, CONSUMER].flatMap(storesIn));
  const owned = new Set(storesIn({ owns: own.owns }));
  const isWide = own.stages || own.reach;
  const others = [INBOX_SOURCE, OVERFLOW_SOURCE].filter(({ stream }) => !own.owns?.includes(stream));
  const pulls = others.map(({ stream, consumer }) => `$JS.API.CONSUMER.MSG.NEXT.${stream.name}.${consumer}`);
  const stores = [...new Set([...all, EVERYONE, CONSUMER].flatMap(storesIn))].sort().flatMap((stream) => {
    if (!declared.has(stream))
      return [
        `$JS.API.*.*.${stream}`,
        `$JS.API.*.*.${stream}.>`,
        ...(isWide ? [`$JS.API.*.MSG.*.${stream}`] : []),
      ];
    return owned.has(stream) || !isWide
      ? []
      : [remove(stream), purge(stream), `$JS.API.STREAM.DELETE.${stream}`];
  });
  return [...pulls, ...stores];
}

/** By NATS user. `operator` is for commands. It names no destination, and so holds whatever the configuration is. */
export function permissionsOf(services: Service[]): Record<string, Permissions> {
  const all = services.map(({ access = {} }) => access);
  const hears = (user: string): string[] => [`${replyPrefix(user)}.>`, CONFIG_CHANGED];
  const users = services.map((service): [string, Permissions] => {
    const { name, access = {}, erase } = service;
    const questions = askedAs(service).map((whom) => questionSubject(whom, "*"));
    const askers = questions.length > 0 ? ["console", "operator"] : [];
    const orders = erase ? [get(ERASURE_ORDERS.name), remove(ERASURE_ORDERS.name)] : [];
    const allow = [
      "$JS.API.INFO",
      "$JS.API.STREAM.INFO.*",
      ...granted(EVERYONE),
      ...wildcards(access),
      ...granted(access),
      ...orders,
      ...askers.map((user) => `${replyPrefix(user)}.>`),
    ];
    return [
      name,
      {
        subscribe: [
          ...hears(name),
          ...(access.listens ?? []),
          ...questions,
          ...(access.isExposed ? [] : [retryNowSubject("*")]),
        ],
        allow: [...new Set(allow)],
        deny: denied(access, all),
      },
    ];
  });
  return { ...Object.fromEntries(users), operator: { subscribe: hears("operator"), allow: [">"], deny: [] } };
}

export function passwordVariable(user: string): string {
  return `NATS_PASSWORD_${user.replaceAll("-", "_").toUpperCase()}`;
}

/** The `authorization` block of a nats-server. It reads the passwords from its environment. */
export function natsAuthorization(services: Service[]): string {
  const users = Object.entries(permissionsOf(services)).map(
    ([user, { subscribe, allow, deny }]) => `    {
      user: "${user}", password: $${passwordVariable(user)}
      permissions {
        subscribe: ${JSON.stringify(subscribe)}
        publish {
          allow: ${JSON.stringify(allow)}
          deny: ${JSON.stringify(deny)}
        }
      }
    }
`,
  );
  return `# Generated from the services' declarations by \`npm run generate\`.\nauthorization {\n  users: [\n${users.join("")}  ]\n}\n`;
}
