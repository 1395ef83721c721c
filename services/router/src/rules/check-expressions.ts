import type { Config, Problem } from "@cartwire/contracts";

export async function checkExpressions({ routes }: Config): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, route] of routes.entries()) {
    for (const key of ["filter", "transform"] as const) {
      const source = route[key];
      if (source === undefined) continue;
      const { default: jsonata } = await import("jsonata");
      try {
        jsonata(source);
      } catch (error) {
        const { message, position } = error as { message: string; position: number };
        problems.push({
          path: ["routes", index, key],
          cause: `${message}, at character ${position}`,
          remedy: "Write it in JSONata.",
        });
      }
    }
  }
  return problems;
}
