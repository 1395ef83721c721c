import { z } from "zod";
import { UploadProgress } from "../../config/sftp.ts";
import { digestOf } from "../../messages/envelope.ts";
import type { JobSpec } from "../../messages/job.ts";

export const OrderFile = z.object({
  destination: z.string(),
  store: z.string(),
  name: z.string(),
  from: z.string(),
  to: z.string(),
  orders: z.number(),
  rows: z.number(),
  bytes: z.number(),
  md5: z.string(),
  object: z.string().describe("Its name in the archive."),
  sentAt: z.string().optional(),
  folder: z.string().optional(),
  shadow: z.boolean().optional().describe("It was made in shadow mode: at `sentAt` it was only archived."),
});
export type OrderFile = z.infer<typeof OrderFile>;

export function orderFileKey({
  destination,
  store,
  name,
}: Pick<OrderFile, "destination" | "store" | "name">): string {
  return `${destination}.${store}.${digestOf(name)}`;
}

export const Archived = OrderFile.pick({ object: true, bytes: true, md5: true });
export type Archived = z.infer<typeof Archived>;

export const ClosedWindow = z.object({
  name: z.string(),
  from: z.string(),
  to: z.string(),
  throughSeq: z.number().describe("Orders staged after this one wait for the next window."),
  file: OrderFile.optional().describe("Set once the file is in the archive."),
  choices: Archived.optional().describe("What goes into the ledger when that file has been sent."),
  shadow: z.boolean().optional().describe("The destination was in shadow mode when it closed."),
  upload: UploadProgress.optional(),
});
export type ClosedWindow = z.infer<typeof ClosedWindow>;

/** Where one store stands with one destination. Every step of an export is a compare-and-set on this. */
export const ExportCursor = z.object({
  openSince: z.string(),
  closed: ClosedWindow.optional().describe("The window before the open one, until it is wholly dealt with."),
  lastFile: OrderFile.optional(),
});
export type ExportCursor = z.infer<typeof ExportCursor>;

export const ExportRequest = z.discriminatedUnion("action", [
  z.object({
    action: z.enum(["run", "retry"]),
    destination: z.string().optional(),
    store: z.string().optional(),
  }),
  z.object({ action: z.literal("resend"), destination: z.string(), store: z.string(), name: z.string() }),
]);
export type ExportRequest = z.infer<typeof ExportRequest>;

export const ExportResult = z.object({
  destination: z.string(),
  store: z.string(),
  files: z.array(OrderFile),
  error: z.string().optional(),
  warning: z.string().optional(),
});
export type ExportResult = z.infer<typeof ExportResult>;

export const EXPORT_JOB: JobSpec<ExportRequest, ExportResult[]> = {
  queue: "export-jobs",
  service: "cdp-order-adapter",
  request: ExportRequest,
  result: z.array(ExportResult),
};

/** Whether an erasure can still keep anything in the closed window's file from the partner. */
export function isWithdrawable({ closed }: ExportCursor): boolean {
  return (
    closed !== undefined &&
    !closed.file?.sentAt &&
    !Object.values(closed.upload ?? {}).some(({ placed }) => placed)
  );
}
