import type { Config, Problem } from "@cartwire/contracts";
import { checkFields } from "@cartwire/mapping";
import { REMINDER_TARGETS } from "./reminder-data.ts";

export async function checkConfig({ destinations, routes }: Config): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, destination] of destinations.entries()) {
    if (destination.type !== "sfmc") continue;
    const [path, settings] = [["destinations", index], destination.abandonedCheckout];
    if (!settings && routes.some(({ to }) => to === destination.id))
      problems.push({
        path,
        cause: "checkouts are routed here, but it has no abandonedCheckout",
        remedy: "Add that block.",
      });
    for (const key of ["fields", "lineFields"] as const)
      problems.push(
        ...(await checkFields([...path, "abandonedCheckout", key], settings?.[key], REMINDER_TARGETS[key])),
      );
  }
  return problems;
}
