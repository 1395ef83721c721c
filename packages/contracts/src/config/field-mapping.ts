import { z } from "zod";
import { line } from "./fields.ts";

const MAX_FIELDS = 200;

export function source(description: string): z.ZodString {
  return z.string().min(1).max(16_384).describe(description);
}

const FieldName = line("A field's name.").regex(
  /^(?!\$)(?!(.*\.)?(__proto__|constructor|prototype)(\.|$))[^.]+(\.[^.]+)*$/,
  "is not a name that a field can have",
);

const FieldRule = z.union(
  [
    source("A path or an expression."),
    z.strictObject({ renames: line("The field's usual name.") }),
    z.null(),
  ],
  "must be a path, a JSONata expression in quotes, { renames: NAME } or null",
);

const FieldMapping = z
  .record(FieldName, FieldRule)
  .refine((fields) => Object.keys(fields).length <= MAX_FIELDS, `may hold ${MAX_FIELDS} fields at most`);
export type FieldMapping = z.infer<typeof FieldMapping>;

export function fieldMapping(what: string): z.ZodOptional<typeof FieldMapping> {
  return FieldMapping.optional().describe(
    `This mapping [adds, renames or drops fields](fields.md) of ${what}.`,
  );
}
