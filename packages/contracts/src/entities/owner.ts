import { z } from "zod";

/** A store by both of its names, so that it stays the same store when one of them changes. */
export const Owner = z.object({ id: z.string(), domain: z.string() });
export type Owner = z.infer<typeof Owner>;

export function ownerOf({ id, domain }: Owner): Owner {
  return { id, domain };
}

export function isSameStore(a: Owner, b: Owner): boolean {
  return a.id === b.id || a.domain === b.domain;
}
