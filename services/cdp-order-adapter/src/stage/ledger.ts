import { type BucketSpec, digestOf, ledgerLimits, type Version } from "@cartwire/contracts";
import { z } from "zod";
import { Lines } from "./lines.ts";

/** What the CDP has of one order. */
export const Exported = Lines.extend({
  version: z.string(),
  /** This version is the first to show a line that is held back. */
  addsLines: z.boolean().optional(),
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

/** Files made in shadow mode have records of their own, since the CDP has not had them. */
export function ledgerKey(destination: string, store: string, orderId: string, shadow = false): string {
  return `${destination}${shadow ? "=shadow" : ""}.${store}.${digestOf(orderId)}`;
}

/** The version that the CDP has is due again if it is forced, or if lines of it were held back and may go now. */
export function isDue(
  candidate: { version: Version; force?: unknown },
  exported: Exported | undefined,
  sendChangedLines: boolean,
): boolean {
  if (candidate.version !== exported?.version) return candidate.version > (exported?.version ?? "");
  return Boolean(candidate.force || (sendChangedLines && exported.heldBack));
}

export function linesChangedDetail(exported: Exported | undefined): string {
  return (
    `the order's set of lines changed after it was exported in ${exported?.file ?? "an earlier file"}, ` +
    "which corrupts it in the CDP; to send it anyway, set sendChangedLines and retry"
  );
}

export function linesAddedDetail({ file, heldBack = [] }: Exported): string {
  const ids = heldBack.slice(0, 10).map((key) => key.replace(/^\d+:/, ""));
  return (
    `lines were added after the order's first export (${ids.join(", ")}), and would corrupt it in the CDP; ` +
    `it went out without them in ${file}, and later versions will too; to send them, set sendChangedLines and retry`
  );
}
