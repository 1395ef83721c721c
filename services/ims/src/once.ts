import { type Envelope, isSameStore, onceKeyOf, ownerOf, type Store } from "@cartwire/contracts";
import { TRIGGERED, type Triggered } from "@cartwire/contracts/journeys";
import type { Context } from "@cartwire/runtime";

type Noted = Exclude<Triggered, true>;

/** One occasion's key, and what has been done about it. */
export interface Once {
  key: string;
  record: Triggered | undefined;
  /** False if another store's occasion has taken the key meanwhile. */
  note(change: (before: Noted) => Noted): Promise<boolean>;
}

/**
 * An occasion is named by its account source and its id, which two stores can share. The first store to use a key
 * keeps it, so that keys from before stay valid, and any other gets one with its own name in it.
 */
export async function onceFor(
  { broker }: Context,
  force: Envelope["force"],
  store: Store | undefined,
  names: string[],
): Promise<Once> {
  const bucket = await broker.bucket(TRIGGERED);
  const isOwn = (record: Triggered | undefined): boolean =>
    !store || record === true || !record?.owner || isSameStore(record.owner, store);

  let key = onceKeyOf(force, ...names);
  let record = (await bucket.get(key))?.value;
  if (store && !isOwn(record)) {
    key = onceKeyOf(force, ...names, store.domain);
    record = (await bucket.get(key))?.value;
  }
  return {
    key,
    record,
    note: async (change) =>
      isOwn(
        await bucket.update(key, (before = {}) =>
          before === true || !isOwn(before)
            ? before
            : { ...before, ...change(before), owner: before.owner ?? (store && ownerOf(store)) },
        ),
      ),
  };
}
