import {
  contractByType,
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  digestOf,
  encodeFrame,
  INTERNAL_QUEUES,
  isoTime,
  queueStream,
  type StreamSpec,
  stagedOrdersStream,
  Tracking,
} from "@cartwire/contracts";
import { type Broker, enqueue, readStream, type StoredMessage, Trail } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { countsOf } from "./backlogs.ts";
import { BadRequest, operation, suggestDestination } from "./operation.ts";
import type { Session } from "./session.ts";

const PAGE_MESSAGES = 200;

export const Work = z.object({
  destination: z.string(),
  queued: z.number(),
  staged: z.number().describe("Set aside for a file or a batch."),
  deadLetters: z.number(),
  expiresAt: z.string().optional().describe("When the oldest queued or staged event will be deleted."),
});
export type Work = z.infer<typeof Work>;

/** All that a destination has yet to deliver. */
export async function workOf(broker: Broker, destination: string): Promise<Work> {
  const streams = [queueStream(destination), stagedOrdersStream(destination)];
  const infos = await Promise.all(streams.map((stream) => broker.streamInfo(stream)));
  const [queued = 0, staged = 0] = infos.map((info) => info?.state.messages ?? 0);
  const ends = infos.flatMap((info) =>
    info?.state.messages ? Date.parse(info.state.first_ts) + info.config.max_age / 1e6 : [],
  );
  const deadLetters = (await countsOf(broker, DEAD_LETTERS)).get(destination) ?? 0;
  return {
    destination,
    queued,
    staged,
    deadLetters,
    expiresAt: ends.length > 0 ? isoTime(Math.min(...ends)) : undefined,
  };
}

/** The work of destinations that are no longer configured. */
export async function findOrphans({ broker, outline }: Pick<Session, "broker" | "outline">): Promise<Work[]> {
  const queues = new Set((await countsOf(broker, DEAD_LETTERS)).keys());
  for await (const name of broker.manager.streams.names())
    if (/^(QUEUE|STAGED)_/.test(name)) queues.add(name.replace(/^[A-Z]+_/, ""));
  for (const known of [...INTERNAL_QUEUES, ...(await outline()).destinations.map(({ id }) => id)])
    queues.delete(known);
  const all = await Promise.all([...queues].sort().map((queue) => workOf(broker, queue)));
  return all.filter(({ queued, staged, deadLetters }) => queued + staged + deadLetters > 0);
}

export const listOrphans = operation({
  summary: "List the work of destinations that are no longer configured.",
  access: "read",
  input: z.strictObject({}),
  output: z.object({ items: z.array(Work) }),
  run: async (session) => ({ items: await findOrphans(session) }),
});

const Head = z.record(z.string(), z.unknown());

/** Undefined for an outside publisher's message, which has no head of ours. */
function frameOf(data: Uint8Array): { head: z.infer<typeof Head>; body: Buffer } | undefined {
  try {
    const frame = decodeFrame(Head, data);
    return Tracking.safeParse(frame.head).success ? frame : undefined;
  } catch {
    return undefined;
  }
}

function addressedTo(destination: string, data: Uint8Array): Uint8Array {
  const frame = frameOf(data);
  return frame?.head.destination ? encodeFrame({ ...frame.head, destination }, frame.body) : data;
}

/** The copy is on disk before the original goes, so an interruption can leave both and never neither. */
async function copy(
  broker: Broker,
  stream: StreamSpec,
  { seq, data }: StoredMessage,
  to: string,
): Promise<void> {
  const frame = frameOf(data);
  const id = digestOf("orphan", stream.name, String(seq), String(frame?.head.eventId));
  if (stream === DEAD_LETTERS) {
    const { head, body } = decodeFrame(DeadLetter, data);
    return void (await broker.publish(
      stream,
      to,
      encodeFrame({ ...head, queue: to }, addressedTo(to, body)),
      { id },
    ));
  }
  // Most services stage a message inside a frame of their own.
  const isWrapped = frame && stream.retention === "log" && !frame.head.destination;
  await enqueue(broker, to, addressedTo(to, isWrapped ? frame.body : data), id);
}

/** One page. Without `to`, it is deleted. */
async function release(session: Session, from: string, to?: string): Promise<z.infer<typeof Released>> {
  const { broker } = session;
  const trail = new Trail(broker, session.clock);
  const places: [StreamSpec, string?][] = [
    [stagedOrdersStream(from)],
    [queueStream(from)],
    [DEAD_LETTERS, `${DEAD_LETTERS.prefix}.${from}`],
  ];
  let events = 0;
  for (const [stream, subject] of places) {
    for await (const message of readStream(broker, stream.name, { subject, batch: 32 })) {
      if (events === PAGE_MESSAGES) return { events, more: true };
      const tracking = Tracking.safeParse(frameOf(message.data)?.head).data;
      const step = {
        queue: from,
        outcome: "skip",
        reason: to ? "operator-move" : "operator-discard",
      } as const;
      if (tracking) await trail.record(tracking, { ...step, next: to ? [to] : undefined });
      if (tracking && to && stream === DEAD_LETTERS)
        await trail.record(tracking, { queue: to, outcome: "fail", reason: step.reason });
      if (to) await copy(broker, stream, message, to);
      await broker.erase(stream.name, message.seq);
      events += 1;
    }
  }
  return { events, more: false };
}

const Released = z.object({
  events: z.number().describe("In this call."),
  more: z.boolean().describe("Call it again for the rest."),
});

async function requireOrphan(session: Session, queue: string): Promise<void> {
  const name = (await session.names()).nameOf("destination", queue);
  if (
    INTERNAL_QUEUES.includes(queue) ||
    (await session.outline()).destinations.some(({ id }) => id === queue)
  )
    throw new BadRequest(
      `"${name}" is in use. Only the work of a removed destination can be moved or purged.`,
    );
  const orphans = (await findOrphans(session)).map(({ destination }) => destination);
  if (!orphans.includes(queue))
    throw new BadRequest(
      `Nothing waits for a removed destination "${name}".${orphans.length > 0 ? ` ${await suggestDestination(session, name, orphans)}` : ""}`,
    );
}

/** A message is made for its type of destination, except that all which take JSON take the same. */
function formOf(type: string): string {
  return contractByType(type).takesJson ? "json" : type;
}

const name = z.string().regex(/^[a-z0-9][a-z0-9_-]{0,62}$/, "must be a destination's id");
const continues = z.boolean().default(false).describe("Set for each call after the first.");

export const moveOrphans = operation({
  summary: "Give a removed destination's work to another of its type. Call it until `more` is false.",
  access: "admin",
  takesAnyId: true,
  input: z.strictObject({ queue: name, destination: name, continues }),
  output: Released,
  async run(session, { queue, destination, continues }) {
    await requireOrphan(session, queue);
    const { destinations } = await session.outline();
    const type = destinations.find(({ id }) => id === destination)?.type;
    if (!type) {
      const known = destinations.map(({ id }) => id);
      throw new BadRequest(
        `There is no destination "${destination}". ${await suggestDestination(session, destination, known)}`,
      );
    }
    const was = (await session.names()).find("destination", queue)?.trait ?? type;
    if (formOf(was) !== formOf(type))
      throw new BadRequest(
        `This work was made for a ${was} destination, and a ${type} destination cannot read it. Use \`cartwire replay --destination\`, and then purge it.`,
      );
    if (!continues) await audit(session, "orphans move", { queue, destination });
    return release(session, queue, destination);
  },
});

export const purgeOrphans = operation({
  summary: "Delete a removed destination's work. Call it until `more` is false.",
  access: "admin",
  takesAnyId: true,
  input: z.strictObject({ queue: name, continues }),
  output: Released,
  async run(session, { queue, continues }) {
    await requireOrphan(session, queue);
    if (!continues) await audit(session, "orphans purge", { queue });
    return release(session, queue);
  },
});
