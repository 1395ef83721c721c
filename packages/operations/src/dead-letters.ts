import { DEAD_LETTERS, DeadLetter, decodeFrame, type Frame, type StreamSpec } from "@cartwire/contracts";
import { type Broker, enqueue, type StoredMessage, Trail } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { BadRequest, type Operation, operation, page, paging, text } from "./operation.ts";
import { reply, withReplies } from "./replies.ts";
import { scan } from "./scan.ts";
import { headsOf, MAX_HEADS } from "./stream-heads.ts";

const filters = { queue: text, store: text, reason: text };
type Filters = { [Key in keyof typeof filters]?: string };

const Listed = DeadLetter.extend({ id: z.number(), reply });

function passes(head: Filters, wanted: Filters): boolean {
  return (["queue", "store", "reason"] as const).every((key) => head[key] === (wanted[key] ?? head[key]));
}

export async function list<Head extends Filters>(
  broker: Broker,
  stream: StreamSpec,
  schema: z.ZodType<Head>,
  input: Filters & { cursor?: string; limit: number },
): Promise<{ items: (Head & { id: number })[]; next?: string }> {
  const items: (Head & { id: number })[] = [];
  const { next } = await scan(broker, { stream, cursor: input.cursor, most: MAX_HEADS }, ({ seq, data }) => {
    const { head } = decodeFrame(schema, data);
    if (!passes(head, input)) return undefined;
    return items.length === input.limit ? "full" : void items.push({ id: seq, ...head });
  });
  return { items, next };
}

export const listDeadLetters = operation({
  summary: "List dead letters, oldest first.",
  access: "read",
  input: z.strictObject({ ...filters, ...paging }),
  output: page(Listed),
  async run(session, input) {
    const { items, next } = await list(session.broker, DEAD_LETTERS, DeadLetter, input);
    return { items: await withReplies(session, items), next };
  },
});

const Groups = z.object({
  groups: z.array(
    z.object({
      queue: z.string(),
      reason: z.string(),
      count: z.number(),
      firstAt: z.string(),
      lastAt: z.string(),
      lastDetail: z.string(),
      stores: z.array(z.string()),
      withdrawals: z.number().describe("How many of them take back a consent."),
    }),
  ),
  partial: z.boolean().describe("Only the oldest 20,000 were counted."),
});

export const deadLetterHeads = headsOf(DEAD_LETTERS, "oldest", (data) => {
  const {
    eventId,
    queue,
    for: bound,
    store,
    reason,
    detail,
    failedAt,
    withdrawal,
  } = decodeFrame(DeadLetter, data).head;
  return { eventId, queue, for: bound, store, reason, detail, failedAt, withdrawal };
});

export type Group = z.infer<typeof Groups>["groups"][number];

export async function groupDeadLetters(
  broker: Broker,
  wanted: Filters = {},
): Promise<z.infer<typeof Groups>> {
  const { heads, partial } = await deadLetterHeads(broker);
  const groups = new Map<string, Group>();
  for (const { queue, reason, failedAt, detail, store, withdrawal } of heads.filter((head) =>
    passes(head, wanted),
  )) {
    const {
      count = 0,
      firstAt = failedAt,
      stores = [],
      withdrawals = 0,
    } = groups.get(`${queue} ${reason}`) ?? {};
    groups.set(`${queue} ${reason}`, {
      queue,
      reason,
      count: count + 1,
      firstAt,
      lastAt: failedAt,
      lastDetail: detail,
      stores: store && !stores.includes(store) ? [...stores, store] : stores,
      withdrawals: withdrawals + Number(withdrawal === true),
    });
  }
  return { groups: [...groups.values()].sort((a, b) => b.count - a.count), partial };
}

export const deadLetterGroups = operation({
  summary: "Count dead letters by queue and cause.",
  access: "read",
  input: z.strictObject(filters),
  output: Groups,
  run: ({ broker }, wanted) => groupDeadLetters(broker, wanted),
});

/** Every id is looked up before the first is touched, so that a typo changes nothing. */
async function byIds(broker: Broker, ids: number[]): Promise<StoredMessage[]> {
  await broker.ensureStream(DEAD_LETTERS);
  return Promise.all(
    [...new Set(ids)].map(async (seq) => {
      const message = await broker.manager.streams.getMessage(DEAD_LETTERS.name, { seq });
      if (!message) throw new BadRequest(`There is no dead letter ${seq}.`);
      return message;
    }),
  );
}

const Selection = z
  .strictObject({
    ids: z.array(z.int().positive()).min(1).max(1000).optional(),
    all: z.literal(true).optional(),
    ...filters,
    cursor: paging.cursor,
  })
  .refine(({ ids, all }) => !ids !== !all, "give either ids or all");
const Resolved = page(Listed);

/** A retry queues the message before it deletes the letter: an interruption may leave both, never neither. */
export async function settleDeadLetter(
  broker: Broker,
  trail: Trail,
  action: "retry" | "discard",
  { seq, head, body }: Frame<DeadLetter> & { seq: number },
): Promise<void> {
  // First, so that it cannot land after the steps of the retry itself.
  await trail.record(head, {
    queue: head.queue,
    for: head.for,
    outcome: action === "retry" ? "retry" : "skip",
    reason: `operator-${action}`,
  });
  if (action === "retry") await enqueue(broker, head.queue, body, `retry:${seq}:${head.failedAt}`);
  await broker.erase(DEAD_LETTERS.name, seq);
}

export function resolveDeadLetters(
  action: "retry" | "discard",
): Operation<typeof Selection, typeof Resolved> {
  return operation({
    summary: action === "retry" ? "Put dead letters back into their queue." : "Delete dead letters.",
    access: "admin",
    input: Selection,
    output: Resolved,
    async run(session, input) {
      const { broker } = session;
      const trail = new Trail(broker, session.clock);
      const items: z.infer<typeof Listed>[] = [];
      async function resolve({ seq, data }: StoredMessage): Promise<undefined> {
        const { head, body } = decodeFrame(DeadLetter, data);
        if (!passes(head, input)) return;
        await settleDeadLetter(broker, trail, action, { seq, head, body });
        items.push({ id: seq, ...head });
      }

      const chosen = input.ids && (await byIds(broker, input.ids));
      if (!input.cursor) await audit(session, `dead-letters ${action}`, input);
      for (const message of chosen ?? []) await resolve(message);
      return {
        ...(!chosen &&
          (await scan(broker, { stream: DEAD_LETTERS, cursor: input.cursor, most: 200 }, resolve))),
        items,
      };
    },
  });
}
