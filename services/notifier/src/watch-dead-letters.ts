import type { Health } from "@cartwire/operations";
import { type Context, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** At 10, 100, 1,000 and so on. */
export async function watchDeadLetters(context: Context, { deadLetters, names }: Health): Promise<void> {
  for (const { queue, reason, count } of deadLetters.filter((group) => group.count >= 10))
    await raiseAlertOnce(context, `${queue} ${reason} ${String(count).length}`, {
      title: ALERTS.deadLettersGrowing.title,
      detail: `${names.nameOf("destination", queue)} has ${count} dead letters for ${reason}.`,
      about: { kind: "dead-letters", destination: queue, part: reason },
    });
}
