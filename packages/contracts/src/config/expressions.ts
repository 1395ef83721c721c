import type { Config } from "./config.ts";
import { formatPath, type Path } from "./problem.ts";
import { isRecord } from "./shape.ts";

/** One path or expression that decides what a destination gets. */
export interface Expression {
  /** Names it for a person, and does not depend on the order of destinations. */
  place: string;
  path: Path;
  source: string;
}

const MAPPINGS = /^(fields|lineFields|rowFields)$/;

/** A column without `from` is its own header, and a `renames` is no expression. */
function* pathsIn(node: unknown, path: Path, isMapping: boolean): Generator<[Path, string]> {
  const key = path.at(-1);
  if (typeof node === "string" && (isMapping ? key !== "renames" : key === "from")) yield [path, node];
  if (Array.isArray(node))
    for (const [index, item] of node.entries()) yield* pathsIn(item, [...path, index], isMapping);
  else if (isRecord(node))
    for (const [name, field] of Object.entries(node))
      if (name !== "headers") yield* pathsIn(field, [...path, name], isMapping || MAPPINGS.test(name));
}

/** Its own fields and columns, the rules of the routes to it, and for an `ims` the journeys' fields. */
export function expressionsOf({ destinations, routes, instantMessages }: Config, id: string): Expression[] {
  const index = destinations.findIndex((one) => one.id === id);
  const destination = destinations[index];
  const columns = destination?.type === "cdp-order-file" ? destination.columns : [];
  const own = [...pathsIn(destination, [], false)].map(([path, source]) => {
    const column = path[0] === "columns" ? columns[Number(path[1])] : undefined;
    const place = isRecord(column) ? `${formatPath(path.slice(0, 2))} (${column.name})` : formatPath(path);
    return { place, path: ["destinations", index, ...path], source };
  });
  const rules = routes.flatMap((route, number) =>
    (["filter", "transform"] as const).flatMap((key) => {
      const [path, source] = [["routes", number, key], route[key]];
      return route.to === id && source ? { place: formatPath(path), path, source } : [];
    }),
  );
  const journeys = (destination?.type === "ims" ? instantMessages : []).flatMap((rule, number) =>
    [...pathsIn(rule, [], false)].map(([path, source]) => ({
      place: `instantMessages[${rule.accountSource}].${formatPath(path)}`,
      path: ["instantMessages", number, ...path],
      source,
    })),
  );
  return [...own, ...rules, ...journeys];
}

export function withExpression(config: Config, { path }: Expression, source: string): Config {
  const copy = structuredClone(config);
  const parent = path.slice(0, -1).reduce((node: object, step) => node[step as keyof object], copy);
  Object.assign(parent, { [String(path.at(-1))]: source });
  return copy;
}
