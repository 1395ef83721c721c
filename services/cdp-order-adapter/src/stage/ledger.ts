import { type BucketSpec, digestOf, ledgerLimits, type Version } from "@cartwire/contracts";
import { z } from "zod";

/** What the CDP has of one order. */
export const Exported = z.object({
  version: z.string(),
  lineSet: z.string(),
  numbered: z.array(z.string()),
  /** The file that last carried the order. */
  file: z.string(),
  /** The window that wrote this record and the staged message that it chose, so that a rebuild chooses alike. */
  window: z.string(),
  seq: z.number(),
});
export type Exported = z.infer<typeof Exported>;

export const EXPORTED_ORDERS: BucketSpec<Exported> = {
  name: "exported_orders",
  description: "The version and the line numbers of each order as it was last exported.",
  value: Exported,
  limits: ledgerLimits,
};

export function ledgerKey(destination: string, store: string, orderId: string): string {
  return `${destination}.${store}.${digestOf(orderId)}`;
}

export type Verdict = "send" | "not-newer" | "lines-changed";

export function judge(
  candidate: { version: Version; lineSet: string; force?: unknown },
  exported: Exported | undefined,
  sendChangedLines: boolean,
): Verdict {
  if (!exported || (candidate.force && candidate.version === exported.version)) return "send";
  if (candidate.version <= exported.version) return "not-newer";
  return candidate.lineSet === exported.lineSet || sendChangedLines ? "send" : "lines-changed";
}

export function linesChangedDetail(exported: Exported | undefined): string {
  return (
    `the order's set of lines changed after it was exported in ${exported?.file ?? "an earlier file"}, ` +
    "which corrupts it in the CDP; to send it anyway, set sendChangedLines and retry"
  );
}
