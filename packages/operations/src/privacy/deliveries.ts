import { INTERNAL_QUEUES, type Receipt, TRAIL, type TrailStep } from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import { stepsIn } from "../events/event-index.ts";

/** Who has had some events, as far back as the trail goes. A call that was refused, or got no answer, counts too. */
export async function deliveriesOf(
  broker: Broker,
  isTheirs: (step: TrailStep) => boolean,
): Promise<Pick<Receipt, "destinations" | "files">> {
  const [destinations, files] = [new Set<string>(), new Set<string>()];
  for await (const { data } of readStream(broker, TRAIL.name)) {
    for (const { queue, outcome, reason, detail, calls } of stepsIn(data).filter((step) => isTheirs(step))) {
      const reached =
        outcome === "done"
          ? reason !== "staged" && reason !== "triggered"
          : calls?.some(({ status, sent }) => sent ?? !status);
      if (reached && !INTERNAL_QUEUES.includes(queue)) destinations.add(queue);
      if (reason === "exported" && detail) files.add(detail);
    }
  }
  return { destinations: [...destinations].sort(), files: [...files].sort() };
}
