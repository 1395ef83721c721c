import { AsyncLocalStorage } from "node:async_hooks";
import type { Exchange, Settings, Tracking, TrailStep } from "@cartwire/contracts";

const MAX_CALLS = 10;

/** What a handler, and the runtime on its behalf, add to its step in the trail. */
export type Notes = Pick<
  TrailStep,
  "entityId" | "inboxSeq" | "terms" | "for" | "next" | "calls" | "received"
> &
  Pick<Tracking, "withdrawal"> & {
    /** Present where they are to be kept. Each is put into words only if it is. */
    exchanges?: (() => Exchange)[];
  };

/** Alerts and jobs have no page on which their calls could be seen. */
export function keepsCalls({ CARTWIRE_KEEP_CALLS }: Settings, { event }: Tracking): boolean {
  return CARTWIRE_KEEP_CALLS !== "none" && event !== "alert" && event !== "job";
}

const current = new AsyncLocalStorage<Notes>();

export function takingNotes<T>(notes: Notes, work: () => T): T {
  return current.run(notes, work);
}

/** For calls that hand the partner no data, such as a login or a deletion. Their requests and replies are not kept. */
export async function sendingNoData<T>(work: () => Promise<T>): Promise<T> {
  const own: Notes = {};
  try {
    return await takingNotes(own, work);
  } finally {
    note({ calls: own.calls?.map((call) => ({ ...call, sent: false })) });
  }
}

/** Lists are added to. Outside a handler it does nothing. */
export function note({ next = [], calls = [], exchanges = [], ...rest }: Notes): void {
  const notes = current.getStore();
  if (!notes) return;
  Object.assign(notes, rest);
  if (next.length > 0) notes.next = [...(notes.next ?? []), ...next];
  notes.exchanges &&= [...notes.exchanges, ...exchanges].slice(-MAX_CALLS);
  if (calls.length > 0) notes.calls = [...(notes.calls ?? []), ...calls].slice(-MAX_CALLS);
}
