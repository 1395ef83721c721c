import { formatPath, isRecord, type Path } from "@cartwire/contracts";
import { isLosslessNumber, parse, stringify } from "lossless-json";
import { z } from "zod";
import { operation } from "../operation.ts";
import { identify } from "./identify.ts";
import { MASK, maskPayload } from "./mask.ts";
import { EventSummary, eventLoader } from "./summary.ts";
import { asSibling, type Sibling, siblingsOf } from "./versions.ts";

const MAX_CHANGES = 50;
const MAX_VALUE_LENGTH = 200;

const Change = z.object({
  field: z.string(),
  from: z.string().optional().describe("As JSON. Absent if it is new."),
  to: z.string().optional(),
});
type Change = z.infer<typeof Change>;

const isBranch = (value: unknown): value is Record<string, unknown> =>
  (isRecord(value) || Array.isArray(value)) && !isLosslessNumber(value);

/** Long values are cut to the part where they begin to differ. */
function shown(before: unknown, after: unknown): Pick<Change, "from" | "to"> {
  const [from, to] = [stringify(before), stringify(after)];
  let same = 0;
  while (from && to && same < from.length && from[same] === to[same]) same++;
  const start = same < MAX_VALUE_LENGTH / 2 ? 0 : same - MAX_VALUE_LENGTH / 4;
  const end = start + MAX_VALUE_LENGTH;
  const cut = (json?: string): string | undefined =>
    json && `${start > 0 ? "…" : ""}${json.slice(start, end)}${json.length > end ? "…" : ""}`;
  return { from: cut(from), to: cut(to) };
}

/** A field that a version leaves out has not changed. An entry that a list has lost has. */
function* changesOf(before: unknown, after: unknown, path: Path): Generator<Change> {
  if (isBranch(before) && isBranch(after) && Array.isArray(before) === Array.isArray(after)) {
    const isList = Array.isArray(after);
    for (const key of Object.keys(isList ? { ...before, ...after } : after))
      yield* changesOf(Object.hasOwn(before, key) ? before[key] : undefined, after[key], [
        ...path,
        isList ? Number(key) : key,
      ]);
  } else if (stringify(before) !== stringify(after) && !(before === undefined && after === null))
    yield { field: formatPath(path), ...shown(before, after) };
}

/** A consent event has a shape of its own, which says the same in other words. */
function fieldsOf({ original, event, entity }: Sibling, masked: boolean): Record<string, unknown> {
  const text =
    event === "customer.consent_updated"
      ? JSON.stringify({ ...entity, id: undefined })
      : new TextDecoder().decode(original.body);
  const visible = masked ? maskPayload(text, event) : text;
  const fields = visible === MASK ? {} : parse(visible, null, { onDuplicateKey: ({ newValue }) => newValue });
  return isRecord(fields) ? fields : {};
}

export const tellStory = operation({
  summary:
    "The versions of an event's order, customer or checkout, oldest first, each with what it has changed.",
  access: "read",
  input: z.strictObject({ id: z.string().trim().min(1).max(255) }),
  output: z.object({
    versions: z.array(
      EventSummary.extend({
        changedAt: z.string().describe("By the shop's clock, which is what ranks versions."),
        changes: z.array(Change),
        moreChanges: z.number(),
      }),
    ),
    others: z.array(z.string()).describe("Events that go by the given id, and belong to another story."),
  }),
  async run(session, { id }) {
    const { siblings, named } = await session.index.search(async (table) => {
      const [{ row, others }, load] = [await identify(session, table, id), eventLoader(session)];
      const own = asSibling(row, await load(row));
      return { siblings: own ? await siblingsOf(table, load, own) : [], named: others };
    });
    let known: Record<string, unknown> | undefined;
    const versions = siblings
      .sort((a, b) => (a.version < b.version ? -1 : Number(a.version > b.version)))
      .map((one) => {
        const fields = fieldsOf(one, session.masked);
        const changes = known
          ? [...changesOf(known, fields, [])].filter(({ field }) => field !== "updated_at")
          : [];
        known = { ...known, ...fields };
        return {
          ...one.summary,
          changedAt: one.version.split(" ")[0] ?? "",
          changes: changes.slice(0, MAX_CHANGES),
          moreChanges: Math.max(0, changes.length - MAX_CHANGES),
        };
      });
    return { versions, others: named.filter((other) => !versions.some(({ eventId }) => eventId === other)) };
  },
});
