import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { readStaged, type StagedHead } from "../stage/staged.ts";
import type { Target } from "./target.ts";

export interface Candidate extends Pick<StagedHead, "version" | "createdAt" | "force"> {
  seq: number;
}

/** An order's id and its staged versions, newest first. */
export type Versions = [id: string, candidates: Candidate[]];

function pack(candidates: Candidate[]): string {
  return JSON.stringify(
    candidates.map(({ seq, version, createdAt, force }) => [seq, version, createdAt, force]),
  );
}

function unpack(json: string): Candidate[] {
  const rows: [number, string, string, Candidate["force"] | null][] = JSON.parse(json);
  return rows.map(([seq, version, createdAt, force]) => ({
    seq,
    version,
    createdAt,
    force: force ?? undefined,
  }));
}

function compare(a = "", b = ""): number {
  return a < b ? -1 : Number(a > b);
}

/** The orders of a window, by creation time and id. This is all of a window that is held in memory. */
export async function indexWindow(
  { context, destination, store }: Target,
  window: ClosedWindow,
): Promise<Iterable<Versions>> {
  // As JSON, an order's versions take less than half the memory of objects.
  const index = new Map<string, string>();
  const versionsOf = (id: string): Candidate[] => unpack(index.get(id) ?? "[]");
  for await (const { head, seq, inWindow } of readStaged(context.broker, destination.id, store.id, window)) {
    if (!inWindow) continue;
    const { entityId, version, createdAt, force } = head;
    const versions = [...versionsOf(entityId), { seq, version, createdAt, force }];
    index.set(entityId, pack(versions.sort((a, b) => compare(b.version, a.version))));
  }
  const ids = Array.from(index.keys(), (id) => ({ id, createdAt: versionsOf(id)[0]?.createdAt }))
    .sort((a, b) => compare(a.createdAt, b.createdAt) || compare(a.id, b.id))
    .map(({ id }) => id);
  return (function* (): Generator<Versions> {
    for (const id of ids) yield [id, versionsOf(id)];
  })();
}
