import type { BucketSpec } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";

export async function recall<T>(
  { broker }: Context,
  spec: BucketSpec<T>,
  key: string,
): Promise<T | undefined> {
  return (await (await broker.bucket(spec)).get(key))?.value;
}

/** Joins news into a record. What changes nothing costs no write. */
export async function remember<T>(
  { broker }: Context,
  spec: BucketSpec<T>,
  key: string,
  join: (before: T | undefined) => T,
): Promise<T> {
  return (await broker.bucket(spec)).update(key, (before) => {
    const after = join(before);
    return before !== undefined && JSON.stringify(spec.value.parse(after)) === JSON.stringify(before)
      ? before
      : after;
  });
}
