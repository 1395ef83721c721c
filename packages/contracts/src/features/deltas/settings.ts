import { z } from "zod";
import { line, toggle } from "../../config/fields.ts";
import { S3 } from "../../config/s3.ts";

const separator = (description: string): z.ZodString =>
  z
    .string()
    .regex(/^[\t!#-/:-@[-`{-~]$/, "must be one punctuation mark or a tab")
    .describe(description);

const Entity = z.strictObject({
  name: line("File names call this kind of file by this name.", "customer"),
  headers: z
    .array(line("A column."))
    .min(1)
    .max(2000)
    .describe("The file has this list of columns, in order."),
  splitBy: line(
    "The file is split by this column. Give its name, or its position counted from 0.",
    "BRAND_ORG_CODE",
  ),
});
export type FileEntity = z.infer<typeof Entity>;

const Region = z.strictObject({
  id: z
    .string()
    .regex(/^[\w-]{1,63}$/, "must be letters, digits, - or _")
    .describe("Messages name the region by this id."),
  firstDelta: line(
    "The region's first delta has this date. Without it, the first delta that arrives counts as the first.",
  ).optional(),
  entities: z.array(Entity).min(1).max(500).describe("The region sends the kinds of file in this list."),
});
export type Region = z.infer<typeof Region>;

export const Files = z.strictObject({
  folder: z
    .string()
    .min(1)
    .max(4096)
    .default("files")
    .meta({ description: "The files are in this folder, unless `s3` is given.", path: true }),
  s3: S3.optional().describe("The files are in this S3 bucket."),
  dateFormat: line("A message's `deltaDate` has this format, in Unicode's pattern letters.").default(
    "yyyyMMdd",
  ),
  intervalDays: z
    .int()
    .min(1)
    .max(366)
    .default(1)
    .describe("This many days lie between one delta and the next."),
  parallelFiles: z
    .int()
    .min(1)
    .max(32)
    .default(2)
    .describe("This many files of one delta are split at once, each in its own thread."),
  fileNamePattern: line(
    "This regular expression matches a whole file name without its extension. It must have a group called `entity`.",
  ).default("[^_]+_[^_]+_(?<entity>.+)_\\d{14}"),
  separator: separator("The incoming files use this separator. It is detected if left out.").optional(),
  encoding: line("The incoming files use this encoding. It is detected if left out.").optional(),
  outputSeparator: separator("The files that are written use this separator.").default(","),
  mailOnSuccess: toggle("Send a mail for each finished delta.", true),
  regions: z.array(Region).min(1).max(100).describe("The regions in this list send deltas."),
});
export type Files = z.infer<typeof Files>;

export function splitColumn({ headers, splitBy }: FileEntity): string | undefined {
  return (
    headers.find((header) => header === splitBy) ??
    (/^\d+$/.test(splitBy) ? headers[Number(splitBy)] : undefined)
  );
}
