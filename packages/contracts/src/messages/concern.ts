import { z } from "zod";

export const ConcernKind = z.enum([
  "stalled",
  "file-owed",
  "failing",
  "batch-failing",
  "rejected",
  "storage",
  "dead-letters",
  "unexplained",
  "poll-failing",
  "orphans",
  "quiet",
  "paused",
]);
export type ConcernKind = z.infer<typeof ConcernKind>;

export const Severity = z.enum(["critical", "warning"]);
export type Severity = z.infer<typeof Severity>;

/** What tells one concern from another. An alert that names one is followed by its recovery. */
export const ConcernId = z.object({
  kind: ConcernKind,
  destination: z.string().optional().describe("Or one of Cartwire's own queues."),
  store: z.string().optional(),
  part: z.string().optional().describe("The dead letters' reason, the poll, the day, or the stream."),
});
export type ConcernId = z.infer<typeof ConcernId>;

export function concernKey({ kind, destination = "", store = "", part = "" }: ConcernId): string {
  return JSON.stringify([kind, destination, store, part]);
}

/** A view of the console, as it stands after the `#/` of its address. */
function consolePage(view: string, params: Record<string, string | undefined> = {}): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length > 0 ? `${view}?${new URLSearchParams(given)}` : view;
}

/** The page that explains it. */
export function pageOf({ kind, destination, store, part }: Partial<ConcernId>): string {
  if (kind === "dead-letters") return consolePage("dead-letters", { queue: destination, reason: part });
  if (kind === "orphans") return "destinations";
  if (destination) return consolePage("destination", { id: destination });
  return store ? consolePage("store", { id: store }) : "";
}
