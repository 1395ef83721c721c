import type { Config, Problem } from "@cartwire/contracts";
import { checkExpression } from "@cartwire/mapping";

export async function checkExpressions({ routes }: Config): Promise<Problem[]> {
  const checks = routes.flatMap((route, index) =>
    (["filter", "transform"] as const).flatMap((key) =>
      route[key] === undefined ? [] : checkExpression(["routes", index, key], route[key]),
    ),
  );
  return (await Promise.all(checks)).flat();
}
