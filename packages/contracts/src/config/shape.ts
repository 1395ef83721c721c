import { z } from "zod";
import type { ValueKind } from "../entities/values.ts";
import type { Path } from "./problem.ts";

/** The part of JSON Schema that our schemas produce, with the marks that they put on fields. */
export interface Shape {
  type?: string;
  properties?: Record<string, Shape>;
  required?: string[];
  items?: Shape;
  additionalProperties?: Shape | false;
  anyOf?: Shape[];
  oneOf?: Shape[];
  const?: unknown;
  enum?: string[];
  default?: unknown;
  description?: string;
  examples?: string[];
  secret?: boolean;
  file?: boolean;
  url?: boolean;
  path?: boolean;
  dummy?: string;
  kind?: ValueKind;
}

const shapes = new WeakMap<z.ZodType, Shape>();

export function shapeOf(schema: z.ZodType): Shape {
  const shape =
    shapes.get(schema) ?? (z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) as Shape);
  shapes.set(schema, shape);
  return shape;
}

export function variantsOf(shape: Shape): Shape[] {
  return (shape.anyOf ?? shape.oneOf)?.flatMap(variantsOf) ?? [shape];
}

/** The fields of an object; of a union told apart by `type`, those of the member of that type. */
export function fieldsOf(shape: Shape, type?: unknown): Record<string, Shape> | undefined {
  return variantsOf(shape).find(({ properties }) => {
    const tag = properties?.type?.const;
    return properties && (tag === undefined || tag === type);
  })?.properties;
}

export function itemOf(shape: Shape): Shape | undefined {
  return variantsOf(shape).find((variant) => variant.items)?.items;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type Replace = (text: string, path: Path) => string;

/** A copy of `value` in which every field that bears the mark is replaced. */
export function mapMarked<T>(schema: z.ZodType, value: T, mark: "secret" | "url", replace: Replace): T {
  function visit(shape: Shape | undefined, node: unknown, path: Path): unknown {
    if (!shape) return node;
    if (typeof node === "string") return shape[mark] ? replace(node, path) : node;
    if (Array.isArray(node)) return node.map((item, index) => visit(itemOf(shape), item, [...path, index]));
    if (!isRecord(node)) return node;
    const fields = fieldsOf(shape, node.type);
    return Object.fromEntries(
      Object.entries(node).map(([key, field]) => [
        key,
        visit(fields?.[key] ?? (shape.additionalProperties || undefined), field, [...path, key]),
      ]),
    );
  }
  return visit(shapeOf(schema), value, []) as T;
}
