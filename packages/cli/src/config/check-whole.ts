import { withForeign } from "@cartwire/catalog";
import { type Config, configWarnings, crossCheck, type Problem } from "@cartwire/contracts";
import { loadServices } from "../services.ts";

/** `foreign` are another program's journeys. They count as present, and are not judged themselves. */
export async function checkWhole(
  own: Config,
  foreign: Config["instantMessages"] = [],
): Promise<Record<"problems" | "warnings", Problem[]>> {
  const config = withForeign({ config: own, foreign });
  const isOwn = ({ path: [list, index] }: Problem): boolean =>
    list !== "instantMessages" || !(Number(index) >= own.instantMessages.length);
  const ofServices = await Promise.all(
    (await loadServices()).map((service) => service.checkConfig?.(config) ?? []),
  );
  const found = [...crossCheck(config), ...ofServices.flat()];
  const warnings = configWarnings(
    config,
    found.filter(({ isWarning }) => isWarning),
  );
  return {
    problems: found.filter(({ isWarning }) => !isWarning).filter(isOwn),
    warnings: warnings.filter(isOwn),
  };
}
