import { z } from "zod";

/** What an erasure did. It names the person by ids only. */
export const Receipt = z.object({
  store: z.string().optional(),
  customerIds: z.array(z.string()),
  /** Messages and records, by stream or bucket. */
  removed: z.record(z.string(), z.number()),
  destinations: z
    .array(z.string())
    .describe("Those that had the data already, and must be asked to erase it too."),
  files: z
    .array(z.string())
    .describe("Order files that were sent with it, and stay in the archive until they age out."),
  rebuiltFiles: z.array(z.string()).describe("Unsent files that are built again without it."),
});
export type Receipt = z.infer<typeof Receipt>;

export const AuditEntry = z.object({
  at: z.string(),
  actor: z.string(),
  action: z.string(),
  detail: z.record(z.string(), z.unknown()),
  receipt: Receipt.optional(),
});
export type AuditEntry = z.infer<typeof AuditEntry>;
