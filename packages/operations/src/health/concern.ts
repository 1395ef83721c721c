import { ConcernId, Severity } from "@cartwire/contracts";
import { z } from "zod";

export const Concern = ConcernId.extend({
  severity: Severity.describe("`critical` means that data is not arriving, or may be lost."),
  title: z.string().describe("What is wrong."),
  since: z.string().optional(),
  detail: z.string().describe("The cause."),
  reason: z.string().optional(),
  stores: z.array(z.string()).describe("Those that are known to be affected."),
  events: z.number().optional().describe("How many are held up."),
  deadline: z.string().optional(),
  nextAttemptAt: z.string().optional(),
  remedy: z.string(),
  command: z.string().optional().describe("What mends it, once the cause is gone."),
  page: z.string().describe("The console's page that explains it."),
});
export type Concern = z.infer<typeof Concern>;

export type Found = Omit<Concern, "page" | "stores"> & { stores?: string[] };

export function earliest(times: (string | undefined)[]): string | undefined {
  return times.flatMap((time) => time ?? []).sort()[0];
}
