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
import { reply, withReplies, wouldSend } from "../replies.ts";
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
    id: z.string().regex(/^[0-9a-f]{32}$/, "must be an event id, as a search gives it"),
  }),
  output: EventSummary.extend({
    topic: z.string().optional(),
    inboxSeq: z.number().optional(),
    payload: z.string().optional().describe("As it was sent. Absent once it has aged out or been erased."),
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
      }).extend({ reply, wouldSend }),
    ),
  }),
  async run(session, { id }) {
    const row = await session.index.search(async (events) => events.find(id));
    const loaded = row === undefined ? undefined : await eventLoader(session)(row);
    if (row === undefined || loaded?.summary.eventId !== id)
      throw new BadRequest(`There is no event ${id}. It may have aged out.`);
    const { summary, steps, original } = loaded;
    const payload = (original?.body ?? (await refusedBody(session.broker, id)))?.toString();
    const inboxSeq = original && row.inboxSeqs.at(-1);
    return {
      ...summary,
      steps: await withReplies(session, withTodaysIds(steps, await session.names())),
      topic: original?.head.topic,
      inboxSeq,
      payload: payload && session.masked ? maskPayload(payload, summary.event) : payload,
    };
  },
});
