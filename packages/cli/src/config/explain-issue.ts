import {
  fieldsOf,
  isRecord,
  itemOf,
  type Path,
  type Problem,
  type Shape,
  suggest,
  variantsOf,
} from "@cartwire/contracts";
import type { z } from "zod";

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a block of keys",
};

interface Place {
  shape?: Shape;
  value: unknown;
}

function walk(root: Place, path: Path): Place {
  return path.reduce<Place>(({ shape = {}, value }, step) => {
    if (Array.isArray(value)) return { shape: itemOf(shape), value: value[Number(step)] };
    return isRecord(value)
      ? { shape: fieldsOf(shape, value.type)?.[step], value: value[step] }
      : { value: undefined };
  }, root);
}

function causeOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_type") return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code === "invalid_union") return "is not of a form that is allowed here";
  if (issue.code !== "too_small" && issue.code !== "too_big") return issue.message;
  const unit = { string: " characters", array: " entries" }[issue.origin as string] ?? "";
  if (issue.code === "too_big") return `may be at most ${issue.maximum}${unit}`;
  return unit && issue.minimum === 1 ? "must not be empty" : `must be at least ${issue.minimum}${unit}`;
}

/** A schema's complaint in an operator's words, with the field's own description as the remedy. */
export function explainIssue(issue: z.core.$ZodIssue, root: Place): Problem {
  const path = issue.path as Path;
  const { shape, value } = walk(root, path);
  const types = variantsOf(walk(root, path.slice(0, -1)).shape ?? {}).map(
    ({ properties }) => properties?.type?.const,
  );
  const choices = path.at(-1) === "type" && !shape ? types.map(String) : shape?.enum;
  // An item of a list is often described only by its list.
  const list = typeof path.at(-1) === "number" ? walk(root, path.slice(0, -1)).shape : undefined;
  const description = shape?.description ?? list?.description ?? "";
  const hint = `${description}${shape?.examples ? ` For example: ${shape.examples[0]}` : ""}`.trim();

  if (value === undefined) {
    const add = shape?.file ? `Add it, or ${path.at(-1)}File.` : "Add it.";
    return { path, cause: "is missing", remedy: `${add} ${choices ? suggest("", choices) : hint}`.trim() };
  }
  if (choices)
    return { path, cause: "is not one of the known values", remedy: suggest(String(value), choices) };
  return { path, cause: causeOf(issue), remedy: `Correct it. ${hint}`.trim() };
}
