import { z } from "zod";

/** Compiling an order's schema takes as long as checking hundreds of orders, which a command would never earn back. */
export const USES_BEFORE_COMPILING = 100;

const known = new WeakMap<z.ZodType, { uses: number; schema: z.ZodType }>();

/** The schema, or once it has proved busy, zod's compiled form of it. Both give the same values and the same errors. */
export function compiled<T>(schema: z.ZodType<T>): z.ZodType<T> {
  const entry = known.get(schema) ?? { uses: 0, schema };
  if (entry.uses === 0) known.set(schema, entry);
  if (++entry.uses === USES_BEFORE_COMPILING) entry.schema = z.compile(schema);
  return entry.schema as z.ZodType<T>;
}
