import { isUtf8 } from "node:buffer";
import {
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  Envelope,
  type Names,
  ROUTER_QUEUE,
  TrailStep,
} from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import { z } from "zod";
import { BadRequest, operation } from "../operation.ts";
import { exchanges, reply, withExchanges, withReplies, wouldSend } from "../replies.ts";
import { identify } from "./identify.ts";
import { maskPayload } from "./mask.ts";
import { EventSummary, eventLoader } from "./summary.ts";

/** A webhook that the gateway refused is only among the dead letters. */
async function refusedBody(broker: Broker, eventId: string): Promise<Buffer | undefined> {
  for await (const { data } of readStream(broker, DEAD_LETTERS.name, {
    subject: `${DEAD_LETTERS.prefix}.router`,
    batch: 64,
  })) {
    const { head, body } = decodeFrame(DeadLetter, data);
    if (head.eventId === eventId && head.store) return decodeFrame(Envelope, body).body;
  }
  return undefined;
}

/** The router's `detail` lists destinations by their keys. */
function withTodaysIds(steps: TrailStep[], names: Names): TrailStep[] {
  const renamed = (list: string): string =>
    list.replace(/(?<=^|, )[\w-]+(?=$|, | \()/g, (key) => names.nameOf("destination", key));
  return steps.map((step) =>
    step.queue === ROUTER_QUEUE && step.next && step.detail
      ? { ...step, detail: renamed(step.detail) }
      : step,
  );
}

export const showEvent = operation({
  summary: "One event: its original payload, and every step that it has taken.",
  access: "read",
  input: z.strictObject({
    id: z
      .string()
      .trim()
      .min(1)
      .max(255)
      .describe("An event's id, a correlation id, a dead letter's number, or whatever a search takes."),
  }),
  output: EventSummary.extend({
    topic: z.string().optional(),
    others: z.array(z.string()).describe("Further events that go by the given id."),
    rejected: z.string().optional().describe("Set if a rejected request has the given number too."),
    headers: z.string().optional().describe("The webhook's, one in each line. Only the admin gets them."),
    traceId: z.string().optional(),
    inboxSeq: z.number().optional(),
    payload: z.string().optional().describe("As it was sent. Absent once it has aged out or been erased."),
    payloadBase64: z
      .string()
      .optional()
      .describe("The exact bytes of a payload that is not valid UTF-8. Only the admin gets them."),
    steps: z.array(
      TrailStep.pick({
        at: true,
        queue: true,
        for: true,
        outcome: true,
        reason: true,
        detail: true,
        attempt: true,
        ms: true,
        calls: true,
      }).extend({ reply, wouldSend, exchanges }),
    ),
  }),
  async run(session, { id }) {
    const { row, others, rejected } = await session.index.search((table) => identify(session, table, id));
    const loaded = await eventLoader(session)(row);
    if (!loaded) throw new BadRequest(`There is no event ${id}. It may have aged out or been erased.`);
    const { summary, steps, original } = loaded;
    const body = original?.body ?? (await refusedBody(session.broker, summary.eventId));
    const payload = body?.toString();
    const inboxSeq = original && row.inboxSeqs.at(-1);
    return {
      ...summary,
      steps: await withExchanges(
        session,
        await withReplies(session, withTodaysIds(steps, await session.names())),
      ),
      topic: original?.head.topic,
      others,
      rejected,
      headers: session.masked ? undefined : original?.head.headers,
      traceId: original?.head.traceparent?.split("-")[1],
      inboxSeq,
      payload: payload && session.masked ? maskPayload(payload, summary.event) : payload,
      payloadBase64: body && !session.masked && !isUtf8(body) ? body.toString("base64") : undefined,
    };
  },
});
