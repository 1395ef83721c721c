import { isDeepStrictEqual } from "node:util";
import { fieldsOf, isRecord, itemOf, type Path, type Shape } from "@cartwire/contracts";

const MAX_VALUE_LENGTH = 200;
const HIDDEN = "(secret)";

/** A value that is absent before or after has been added or removed. Both are ready to be shown. */
export interface FieldChange {
  path: Path;
  from?: string;
  to?: string;
}

function shapeAt(shape: Shape | undefined, node: Record<string, unknown>, key: string): Shape | undefined {
  return shape && (fieldsOf(shape, node.type)?.[key] ?? (shape.additionalProperties || undefined));
}

function masked(shape: Shape | undefined, value: unknown): unknown {
  if (shape?.secret) return HIDDEN;
  if (shape?.file) return "(a key)";
  if (Array.isArray(value)) return value.map((item) => masked(shape && itemOf(shape), item));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, masked(shapeAt(shape, value, key), field)]),
  );
}

function shown(shape: Shape | undefined, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  const safe = masked(shape, value);
  const text = typeof safe === "string" && safe.trim() === safe && safe !== "" ? safe : JSON.stringify(safe);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

/** Items that are in both lists are left out, so that one inserted route does not show all later ones as changed. */
function* listChanges(
  shape: Shape | undefined,
  before: unknown[],
  after: unknown[],
  path: Path,
): Generator<FieldChange> {
  const unmatched = (items: unknown[], others: unknown[]): [number, unknown][] => {
    const counts = new Map<string, number>();
    for (const text of others.map((item) => JSON.stringify(item)))
      counts.set(text, (counts.get(text) ?? 0) + 1);
    return [...items.entries()].filter(([, item]) => {
      const left = counts.get(JSON.stringify(item)) ?? 0;
      counts.set(JSON.stringify(item), left - 1);
      return left <= 0;
    });
  };
  const [gone, come] = [unmatched(before, after), unmatched(after, before)];
  if (gone.length + come.length === 0) yield { path, from: "(in one order)", to: "(in another)" };
  else if (gone.length === come.length)
    for (const [place, [index, item]] of come.entries())
      yield* fieldChanges(shape, gone[place]?.[1], item, [...path, index]);
  else {
    for (const [index, item] of gone) yield { path: [...path, index], from: shown(shape, item) };
    for (const [index, item] of come) yield { path: [...path, index], to: shown(shape, item) };
  }
}

export function* fieldChanges(
  shape: Shape | undefined,
  before: unknown,
  after: unknown,
  path: Path,
): Generator<FieldChange> {
  if (isDeepStrictEqual(before, after)) return;
  if (Array.isArray(after) && (Array.isArray(before) || (before === undefined && after.some(isRecord))))
    return yield* listChanges(shape && itemOf(shape), before ?? [], after, path);
  const was = before ?? {};
  if (isRecord(was) && isRecord(after) && (was.type ?? after.type) === after.type) {
    for (const key of new Set([...Object.keys(after), ...Object.keys(was)]))
      yield* fieldChanges(shapeAt(shape, after, key), was[key], after[key], [...path, key]);
    return;
  }
  const [from, to] = [shown(shape, before), shown(shape, after)];
  yield { path, from, to: from === to ? "(another)" : to };
}
