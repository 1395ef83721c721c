import {
  type BucketSpec,
  decodeFrame,
  digestOf,
  encodeFrame,
  type Frame,
  personalLimits,
  Tracking,
} from "@cartwire/contracts";
import { TENANT_LOG } from "@cartwire/contracts/webhooks";
import { type Broker, readStream } from "@cartwire/runtime";
import { z } from "zod";
import { Judged } from "../as-of-now.ts";

/** The head of an event or an attempt. The body is the event's data, or the start of the receiver's reply. */
export const Entry = Tracking.extend({
  tenant: z.string(),
  tenantKey: z.string(),
  /** The event's id, as its publisher and its receivers know it. */
  id: z.string(),
  topic: z.string(),
  time: z.string(),
  metadata: z.record(z.string(), z.string()),
  mayRetry: z.boolean(),
  destinations: z.array(z.string()),
  /** For a store's event: only its newest version is sent. */
  lineage: z.object({ key: z.string(), version: z.string() }).optional(),
  /** For a store's event: what each attempt is judged by. */
  judged: Judged.optional(),
  attempt: z
    .object({
      status: z.enum(["success", "failed"]),
      code: z.string(),
      number: z.number(),
      manual: z.boolean(),
      time: z.string(),
    })
    .optional(),
});
export type Entry = z.infer<typeof Entry>;
export type Logged = Frame<Entry> & { seq: number };
export type Kind = "event" | "attempt";

export const PUBLISHED: BucketSpec<number> = {
  name: "tenant_events",
  description: "Where each wholly published event is in the tenants' log.",
  value: z.number(),
  limits: personalLimits,
};

export function append(broker: Broker, head: Entry, body: string, id: string): Promise<number> {
  return broker.publish(
    TENANT_LOG,
    `${head.tenantKey}.${head.attempt ? "attempt" : "event"}`,
    encodeFrame(head, body),
    { id },
  );
}

export async function entryAt(broker: Broker, seq: number | undefined): Promise<Logged | undefined> {
  if (!seq) return undefined;
  await broker.ensureStream(TENANT_LOG);
  const message = await broker.manager.streams.getMessage(TENANT_LOG.name, { seq });
  return message ? { seq, ...decodeFrame(Entry, message.data) } : undefined;
}

export async function findEvent(broker: Broker, id: string): Promise<Logged | undefined> {
  return entryAt(broker, (await (await broker.bucket(PUBLISHED)).get(digestOf(id)))?.value);
}

export interface Scan {
  /** `*` for all tenants. */
  tenantKey: string;
  kind: Kind;
  /** Only what lies past this sequence, in the direction of reading. */
  beyond?: number;
  backwards: boolean;
  count: number;
  wanted(head: Entry): boolean;
}

/** A stream reads only forwards, so going back takes ever longer stretches, each before the last. */
export async function scanLog(
  broker: Broker,
  { tenantKey, kind, beyond, backwards, count, wanted }: Scan,
): Promise<Logged[]> {
  async function* matches(fromSeq: number, throughSeq?: number): AsyncGenerator<Logged> {
    for await (const { seq, data } of readStream(broker, TENANT_LOG.name, {
      subject: `${TENANT_LOG.prefix}.${tenantKey}.${kind}`,
      fromSeq,
      throughSeq,
      batch: 64,
    })) {
      const frame = decodeFrame(Entry, data);
      if (wanted(frame.head)) yield { seq, ...frame };
    }
  }
  const found: Logged[] = [];
  if (!backwards) {
    for await (const entry of matches((beyond ?? 0) + 1)) if (found.push(entry) === count) break;
    return found;
  }

  const { first_seq = 1, last_seq = 0 } = (await broker.streamInfo(TENANT_LOG))?.state ?? {};
  for (
    let end = Math.min(last_seq, (beyond ?? last_seq + 1) - 1), span = 4 * count;
    end >= Math.max(1, first_seq) && found.length < count;
    end -= span, span *= 4
  ) {
    const latest: Logged[] = [];
    for await (const entry of matches(Math.max(1, end - span + 1), end))
      if (latest.push(entry) > count - found.length) latest.shift();
    found.push(...latest.reverse());
  }
  return found;
}
