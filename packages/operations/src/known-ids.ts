import { DEAD_LETTERS, INBOX, INTERNAL_QUEUES, isRecord, type Kind, suggest } from "@cartwire/contracts";
import { countsOf, queueNames } from "./backlogs.ts";
import type { Session } from "./session.ts";

const FIELDS: Record<string, Kind> = { store: "store", destination: "destination", queue: "destination" };

/** What has been removed from the configuration can still have events. */
async function hasLeftData({ broker }: Session, kind: Kind, key: string): Promise<boolean> {
  if (kind === "store")
    return [...(await countsOf(broker, INBOX)).keys()].some((one) => one.startsWith(`${key}.`));
  return (
    INTERNAL_QUEUES.includes(key) ||
    (await countsOf(broker, DEAD_LETTERS)).has(key) ||
    (await queueNames(broker)).includes(key)
  );
}

/** A mistyped filter would find nothing, and that would pass for an answer. Gives the refusal. */
export async function findUnknownId(session: Session, input: unknown): Promise<string | undefined> {
  for (const [field, kind] of Object.entries(FIELDS)) {
    const key = isRecord(input) ? input[field] : undefined;
    if (typeof key !== "string") continue;
    const [outline, names] = [await session.outline(), await session.names()];
    const known = outline[`${kind}s`].map(({ id }) => id);
    if (known.includes(key) || names.find(kind, key) || (await hasLeftData(session, kind, key))) continue;
    const shown = known.map((one) => names.nameOf(kind, one));
    return `There is no ${kind} "${key}". ${shown.length > 0 ? suggest(key, shown) : "None is configured."}`;
  }
  return undefined;
}
