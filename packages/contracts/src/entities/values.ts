import { z } from "zod";

// Each schema takes a value as a provider may send it and gives its canonical form. The canonical form
// passes too, so one schema both decodes a webhook and checks a message. `kind` tells a file column
// how to print the value.

export type ValueKind = "text" | "money" | "time";

/** One step, where a union would first build an error for each member that does not fit. Orders have hundreds of these. */
function converted<T>(
  types: string[],
  message: string,
  convert: (value: unknown) => T | undefined,
): z.ZodType<T> {
  return z
    .transform((input, context) => {
      const value = convert(input);
      if (value === undefined) context.issues.push({ code: "custom", message, input });
      return value as T;
    })
    .meta({ anyOf: types.map((type) => ({ type })) });
}

const scalar = converted(["string", "number", "boolean"], "must be text or a number", (value) =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : undefined,
);

export const id = z
  .union([z.string().min(1, "must not be empty").max(255), z.number()], "must be an id, as text or a number")
  .transform(String);

export const text = scalar.nullish();

export const money = scalar.nullish().meta({ kind: "money" });

export const count = converted(["number", "string"], "must be a number", (value) =>
  (typeof value === "number" || (typeof value === "string" && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value))) &&
  Number.isFinite(Number(value))
    ? Number(value)
    : undefined,
).nullish();

export const flag = z.union([z.boolean(), z.stringbool()], "must be true or false").nullish();

export const time = z
  .preprocess(
    (value) => (value === "" ? null : value),
    z.iso
      .datetime({ offset: true, error: "must be an ISO 8601 time with a zone" })
      .transform((value) => new Date(value).toISOString())
      .nullish(),
  )
  .optional()
  .meta({ kind: "time" });

/** A field that no default mapping reads: if its type ever changes, it is left out and the event passes. */
export function extra<T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodCatch<z.ZodOptional<z.ZodType<T>>>> {
  return schema
    .optional()
    .catch(undefined)
    .optional()
    .meta(schema.meta() ?? {});
}
