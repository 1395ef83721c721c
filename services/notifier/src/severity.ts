import type { Alert, ConcernKind, Severity } from "@cartwire/contracts";

/** Data is not arriving while these last. For the other kinds, whoever raises the alert says when that is so. */
const CRITICAL: ConcernKind[] = ["stalled", "file-owed", "failing", "batch-failing", "unexplained"];

export function severityOf({ concern, severity }: Alert): Severity {
  return severity ?? (concern && CRITICAL.includes(concern.kind) ? "critical" : "warning");
}
