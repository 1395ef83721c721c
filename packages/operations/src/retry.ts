import { DEAD_LETTERS, DeadLetter, decodeFrame, parkedSource, retryNowSubject } from "@cartwire/contracts";
import { EXPORT_JOB, ExportResult } from "@cartwire/contracts/order-file";
import { type Broker, hasten, isPaused, nextMessage, runJob, Trail, unlessMissing } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { queueNames } from "./backlogs.ts";
import { deadLetterHeads, settleDeadLetter } from "./dead-letters.ts";
import { BadRequest, continued, eventIds, operation, paging, text } from "./operation.ts";
import { type AnyHead, headOf } from "./privacy/payloads.ts";

const PAGE_MESSAGES = 200;

/** It ends where the queue did when it began, so that it never meets its own copies. */
async function hastenParked(
  broker: Broker,
  queue: string,
  { cursor, most }: { cursor?: string; most: number },
  isWanted: (head: AnyHead) => boolean,
): Promise<{ hastened: number; next?: string }> {
  const { stream, filter } = parkedSource(queue);
  const end = (await broker.streamInfo(stream))?.state.last_seq ?? 0;
  let [seq = 1, through = end] = cursor?.split("-").map(Number) ?? [];
  let hastened = 0;
  for (let seen = 0; seq <= through; seen++) {
    if (seen === most) return { hastened, next: `${seq}-${through}` };
    const message = await nextMessage(broker, stream.name, seq, `${stream.prefix}.${filter}`);
    if (!message || message.seq > through) break;
    if (isWanted(headOf(message.data))) hastened += Number(await hasten(broker, queue, message));
    seq = message.seq + 1;
  }
  return { hastened };
}

export const retryDestination = operation({
  summary:
    "Try now what waits after a failure at a destination: events, a batch or files. Call it until `next` is absent.",
  access: "admin",
  input: z.strictObject({ destination: z.string().max(255), cursor: paging.cursor }),
  output: z.object({
    events: z.number().describe("In this page."),
    exports: z.array(ExportResult).describe("For an order file: how each store's attempt has ended."),
    ...continued,
  }),
  async run(session, { destination, cursor }) {
    const { broker } = session;
    const name = (await session.names()).nameOf("destination", destination);
    if (await isPaused(broker, destination)) throw new BadRequest(`${name} is paused. Resume it first.`);
    if (!cursor) await audit(session, "retry", { destination });
    const { hastened, next } = await hastenParked(
      broker,
      destination,
      { cursor, most: PAGE_MESSAGES },
      () => true,
    );
    broker.connection.publish(retryNowSubject(destination));
    const { destinations, routes } = await session.outline();
    const isFile =
      destinations.some(({ id, times }) => id === destination && times) &&
      routes.some(({ to }) => to === destination);
    const exports = isFile && !next ? await runJob(broker, EXPORT_JOB, { action: "retry", destination }) : [];
    return { events: hastened, exports, next };
  },
});

export const retryEvents = operation({
  summary: "Try these events again now, wherever they are dead letters or wait after a failure.",
  access: "admin",
  input: z.strictObject({ ids: eventIds, destination: text.describe("Only there.") }),
  output: z.object({ deadLetters: z.number(), waiting: z.number() }),
  async run(session, { ids, destination }) {
    const { broker } = session;
    const wanted = new Set(ids);
    const isWanted = (queue: string, head: Pick<AnyHead, "eventId" | "for" | "destination">): boolean =>
      wanted.has(head.eventId ?? "") &&
      (!destination || [queue, head.for, head.destination].includes(destination));
    await audit(session, "events retry", { ids, destination });

    let waiting = 0;
    for (const queue of await queueNames(broker)) {
      const { hastened } = await hastenParked(broker, queue, { most: Number.POSITIVE_INFINITY }, (head) =>
        isWanted(queue, head),
      );
      if (hastened > 0) broker.connection.publish(retryNowSubject(queue));
      waiting += hastened;
    }

    const trail = new Trail(broker, session.clock);
    const { heads, partial } = await deadLetterHeads(broker);
    const letters = heads.filter((head) => isWanted(head.queue, head));
    if (partial && letters.length + waiting === 0)
      throw new BadRequest("They are not among the oldest 20,000 dead letters. Retry their group instead.");
    for (const { seq } of letters) {
      const stored = await unlessMissing(broker.manager.streams.getMessage(DEAD_LETTERS.name, { seq }));
      if (stored)
        await settleDeadLetter(broker, trail, "retry", { seq, ...decodeFrame(DeadLetter, stored.data) });
    }
    return { deadLetters: letters.length, waiting };
  },
});
