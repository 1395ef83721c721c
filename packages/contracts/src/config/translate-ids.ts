import type { z } from "zod";
import type { Kind, Names } from "./names.ts";
import { fieldsOf, isRecord, itemOf, type Shape, shapeOf } from "./shape.ts";

type Translate = (kind: Kind, id: string) => string;

/** Fields that hold one id, wherever they stand in a request or an answer. A destination's queue bears its id. */
const ONE: Record<string, Kind> = {
  store: "store",
  destination: "destination",
  queue: "destination",
  for: "destination",
  feeds: "destination",
};

/** Fields that hold a list of ids, a list of things with an `id`, or a record by id. */
const MANY: Record<string, Kind> = {
  stores: "store",
  destinations: "destination",
  next: "destination",
  only: "destination",
};

/** It follows the schema, and so never enters a payload, whose fields are a stranger's. */
function visit(shape: Shape | undefined, node: unknown, translate: Translate, among?: Kind): unknown {
  if (!shape) return node;
  if (Array.isArray(node))
    return node.map((item) =>
      among && typeof item === "string"
        ? translate(among, item)
        : visit(itemOf(shape), item, translate, among),
    );
  if (!isRecord(node)) return node;
  const fields = fieldsOf(shape, node.type);
  const entries = Object.entries(node).map(([key, value]) => {
    if (!fields || !Object.hasOwn(fields, key)) {
      const inner = visit(shape.additionalProperties || undefined, value, translate);
      return [among && !fields ? translate(among, key) : key, inner];
    }
    const kind = key === "id" ? among : ONE[key];
    const isId = kind && typeof value === "string";
    return [key, isId ? translate(kind, value) : visit(fields[key], value, translate, MANY[key])];
  });
  return Object.fromEntries(entries);
}

/** A request as it came, with keys in the place of ids. */
export function toKeys<T>(names: Names, schema: z.ZodType, request: T): T {
  if (!names.hasRenames) return request;
  return visit(shapeOf(schema), request, (kind, id) => names.keyOf(kind, id)) as T;
}

/** An answer as it leaves, with today's ids in the place of keys. */
export function toNames<T>(names: Names, schema: z.ZodType, answer: T): T {
  if (!names.hasRenames) return answer;
  return visit(shapeOf(schema), answer, (kind, key) => names.nameOf(kind, key)) as T;
}
