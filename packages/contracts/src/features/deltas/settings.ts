import { z } from "zod";
import { line, toggle } from "../../config/fields.ts";
import { S3 } from "../../config/s3.ts";

const separator = (description: string): z.ZodString =>
  z
    .string()
    .regex(/^[\t!#-/:-@[-`{-~]$/, "must be one punctuation mark or a tab")
    .describe(description);

const Entity = z.strictObject({
  name: line("As the file name has it.", "customer"),
  headers: z.array(line("A column.")).min(1).max(2000).describe("A list of its columns, in order."),
  splitBy: line("The column to split by: its name, or its position counted from 0.", "BRAND_ORG_CODE"),
});
export type FileEntity = z.infer<typeof Entity>;

const Region = z.strictObject({
  id: z
    .string()
    .regex(/^[\w-]{1,63}$/, "must be letters, digits, - or _")
    .describe("As messages name it."),
  firstDelta: line("The date of its first delta. Without it, the first that comes is the first.").optional(),
  entities: z.array(Entity).min(1).max(500).describe("A list of the kinds of file that it has."),
});
export type Region = z.infer<typeof Region>;

export const Files = z.strictObject({
  folder: z
    .string()
    .min(1)
    .max(4096)
    .default("files")
    .meta({ description: "Where the files are, unless `s3` is given.", path: true }),
  s3: S3.optional().describe("The bucket that the files are in."),
  dateFormat: line("Of `deltaDate`, in Unicode's pattern letters.").default("yyyyMMdd"),
  intervalDays: z.int().min(1).max(366).default(1).describe("Days from one delta to the next."),
  parallelFiles: z
    .int()
    .min(1)
    .max(32)
    .default(2)
    .describe("Files of one delta that are split at once, each in a thread."),
  fileNamePattern: line(
    "Matches a whole file name without its extension, and has a group called `entity`.",
  ).default("[^_]+_[^_]+_(?<entity>.+)_\\d{14}"),
  separator: separator("Of the incoming files. Detected if left out.").optional(),
  encoding: line("Of the incoming files. Detected if left out.").optional(),
  outputSeparator: separator("Of the files that are written.").default(","),
  mailOnSuccess: toggle("Send a mail for each finished delta.", true),
  regions: z.array(Region).min(1).max(100).describe("A list of the regions that send deltas."),
});
export type Files = z.infer<typeof Files>;

export function splitColumn({ headers, splitBy }: FileEntity): string | undefined {
  return (
    headers.find((header) => header === splitBy) ??
    (/^\d+$/.test(splitBy) ? headers[Number(splitBy)] : undefined)
  );
}
