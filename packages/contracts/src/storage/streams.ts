import type { Settings } from "../settings.ts";
import { DAY } from "../time.ts";

export const MEBIBYTE = 2 ** 20;

type SizeSetting = "CARTWIRE_INBOX_MB" | "CARTWIRE_QUEUE_MB" | "CARTWIRE_STATE_MB" | "CARTWIRE_CALLS_MB";

export interface Limits {
  maxBytes: number;
  /** The setting that gives `maxBytes`. */
  setting?: SizeSetting;
  /** NATS sets aside all that a stream may take, so each starts with this much and grows as it fills. */
  headroomBytes?: number;
  /** 0 means for ever. */
  maxAgeMs: number;
  /** A bucket with a record per order, customer or checkout, which CARTWIRE_RECORDS can move to MongoDB. */
  perEntity?: boolean;
}

export interface StreamSpec {
  name: string;
  /** Every subject of the stream starts with this and a dot. */
  prefix: string;
  description: string;
  /** `queue` deletes a message when it is acknowledged. */
  retention: "log" | "queue";
  /** A stream that holds unfinished work refuses; one that only informs drops its oldest. */
  whenFull: "refuse" | "drop-oldest";
  limits(settings: Settings): Limits;
}

export function sizedBy(setting: SizeSetting, settings: Settings): Pick<Limits, "maxBytes" | "setting"> {
  return { maxBytes: settings[setting] * MEBIBYTE, setting };
}

export function workLimits(settings: Settings): Limits {
  return { ...sizedBy("CARTWIRE_QUEUE_MB", settings), maxAgeMs: settings.CARTWIRE_RETENTION_DAYS * DAY };
}

/** For a stream that gateways write to. They may not make it grow, so it must last while the services that may are down. */
function gatewayLimits(headroomMb: number): (settings: Settings) => Limits {
  return (settings) => ({ ...workLimits(settings), headroomBytes: headroomMb * MEBIBYTE });
}

export const INBOX: StreamSpec = {
  name: "INBOX",
  prefix: "cartwire.inbox",
  description:
    "Every accepted delivery, byte for byte, under `{store}.{event}`. When it is full, the oldest routed ones give way.",
  retention: "log",
  whenFull: "refuse",
  limits: (settings) => ({ ...gatewayLimits(2048)(settings), ...sizedBy("CARTWIRE_INBOX_MB", settings) }),
};

export const OVERFLOW: StreamSpec = {
  name: "OVERFLOW",
  prefix: "cartwire.overflow",
  description: "A burst's deliveries on their way to the inbox, many in a message, under `group`.",
  retention: "queue",
  whenFull: "refuse",
  limits: gatewayLimits(512),
};

export const DEAD_LETTERS: StreamSpec = {
  name: "DEAD_LETTERS",
  prefix: "cartwire.dead",
  description: "Messages that wait for an operator, under `{queue}`.",
  retention: "log",
  whenFull: "refuse",
  limits: gatewayLimits(128),
};

export const REJECTED: StreamSpec = {
  name: "REJECTED",
  prefix: "cartwire.rejected",
  description: "Requests from an unknown shop, with a bad signature or too large, under `{reason}`.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: (settings) => ({
    maxBytes: 128 * MEBIBYTE,
    headroomBytes: 128 * MEBIBYTE,
    maxAgeMs: Math.min(7, settings.CARTWIRE_RETENTION_DAYS) * DAY,
  }),
};

export const TRAIL: StreamSpec = {
  name: "TRAIL",
  prefix: "cartwire.trail",
  description: "What happened to each event, in batches under `steps`.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: gatewayLimits(64),
};

export const REPLIES: StreamSpec = {
  name: "REPLIES",
  prefix: "cartwire.replies",
  description: "What partners said when they refused an event, under `refusals`. Only the admin sees it.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: (settings) => ({ maxAgeMs: workLimits(settings).maxAgeMs, maxBytes: 256 * MEBIBYTE }),
};

export const CALLS: StreamSpec = {
  name: "CALLS",
  prefix: "cartwire.calls",
  description:
    "Each attempt's requests to a partner and their replies, under `attempts`. Only the admin sees it.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: (settings) => ({ ...workLimits(settings), ...sizedBy("CARTWIRE_CALLS_MB", settings) }),
};

export const SHADOW: StreamSpec = {
  name: "SHADOW",
  prefix: "cartwire.shadow",
  description: "What destinations in shadow mode would have sent, under `requests`. Only the admin sees it.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: workLimits,
};

export const AUDIT: StreamSpec = {
  name: "AUDIT",
  prefix: "cartwire.audit",
  description: "What operators did, and the receipts of erasures, under `actions`.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: () => ({ maxBytes: 128 * MEBIBYTE, maxAgeMs: 400 * DAY }),
};

export const ERASURE_ORDERS: StreamSpec = {
  name: "ERASURE_ORDERS",
  prefix: "cartwire.erasures",
  description: "The keys of records that their owner has yet to erase, under `{service}`.",
  retention: "log",
  whenFull: "refuse",
  limits: () => ({ maxBytes: 64 * MEBIBYTE, maxAgeMs: 400 * DAY }),
};

export function queueStream(queue: string): StreamSpec {
  return {
    name: `QUEUE_${queue}`,
    prefix: `cartwire.queue.${queue}`,
    description:
      "One consumer's work: `ready` to be handled, `parked` until its next attempt, or in `lane.{name}` so that it holds up no other.",
    retention: "queue",
    whenFull: "refuse",
    limits: workLimits,
  };
}

export function stagedOrdersStream(destination: string): StreamSpec {
  return {
    name: `STAGED_${destination}`,
    prefix: `cartwire.staged.${destination}`,
    description: "What waits for its file or its batch, under `{store}`.",
    retention: "log",
    whenFull: "refuse",
    limits: workLimits,
  };
}

/** A plain NATS subject, without a payload. It is only a hint: services poll the catalog anyway. */
export const CONFIG_CHANGED = "cartwire.config.changed";

/** A plain NATS request to a console, whose index is warm, for a search. Without one a command builds its own. */
export const SEARCH_SUBJECT = "cartwire.console.search";

export const ROUTER_QUEUE = "router";
export const VALIDATOR_QUEUE = "agreements-validator";
export const RECONCILER_QUEUE = "reconciler";
export const CART_QUEUE = "cart-recovery";
export const PRIVACY_QUEUE = "privacy";
export const NOTIFIER_QUEUE = "notifier";

/** A durable consumer and the stream that it reads. */
export interface Source {
  stream: StreamSpec;
  consumer: string;
  /** A subject below the stream's prefix; the whole stream if absent. */
  filter?: string;
  /** Its consumer exists only while it has work. */
  isLane?: boolean;
}

export const INBOX_SOURCE: Source = { stream: INBOX, consumer: ROUTER_QUEUE };
export const OVERFLOW_SOURCE: Source = { stream: OVERFLOW, consumer: "unpack" };

export function readySource(queue: string): Required<Source> {
  return { stream: queueStream(queue), consumer: "ready", filter: "ready", isLane: false };
}

export function parkedSource(queue: string): Required<Source> {
  return { stream: queueStream(queue), consumer: "parked", filter: "parked", isLane: false };
}

/** Backfills, replays and large reconciliations, of all stores. */
export const HISTORY_LANE = "history";

export function laneSource(queue: string, lane: string): Required<Source> {
  return { stream: queueStream(queue), consumer: `lane-${lane}`, filter: `lane.${lane}`, isLane: true };
}
