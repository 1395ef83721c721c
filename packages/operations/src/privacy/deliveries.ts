import { INTERNAL_QUEUES, type Receipt, type TrailStep } from "@cartwire/contracts";

/** Who has had some events, as far back as the trail goes. A call that was refused, or got no answer, counts too. */
export async function deliveriesOf(
  steps: AsyncIterable<TrailStep>,
  isTheirs: (step: TrailStep) => boolean,
): Promise<Pick<Receipt, "destinations" | "files">> {
  const [destinations, files] = [new Set<string>(), new Set<string>()];
  for await (const step of steps) {
    if (!isTheirs(step)) continue;
    const { queue, outcome, reason, detail, calls } = step;
    const reached =
      outcome === "done"
        ? reason !== "staged" && reason !== "triggered"
        : calls?.some(({ status, sent }) => sent ?? !status);
    if (reached && !INTERNAL_QUEUES.includes(queue)) destinations.add(queue);
    if (reason === "exported" && detail) files.add(detail);
  }
  return { destinations: [...destinations].sort(), files: [...files].sort() };
}
