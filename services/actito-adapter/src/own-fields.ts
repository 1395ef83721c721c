import type { Actito } from "@cartwire/contracts/actito";
import { applyFields, asText, customerIn, type Input, type Mapper, mapKeptFields } from "@cartwire/mapping";
import { fitted, type Records } from "./mapping.ts";
import { fieldsOf, type Row } from "./tables.ts";

export function withOwnFields(
  destination: Actito,
  table: keyof Actito["tables"],
  row: Row,
  values: Record<string, unknown> = {},
): Row {
  const texts = Object.entries(values).map(([name, value]) => [
    name,
    value === undefined || value === null ? value : fitted(table, name, asText(value)),
  ]);
  return applyFields(row, fieldsOf(destination, table), Object.fromEntries(texts)) as Row;
}

export async function profileValues(
  mapper: Mapper,
  destination: Actito,
  input: Input,
  defaults: Row,
): Promise<Record<string, unknown>> {
  return (await mapKeptFields(mapper, input, fieldsOf(destination, "profiles"), [{ defaults }]))[0] ?? {};
}

/** The buyer of an order or a cart. For a mapping of profiles, the payload is its `customer`. */
export async function mapBuyer(mapper: Mapper, destination: Actito, input: Input, row: Row): Promise<Row> {
  const values = await profileValues(mapper, destination, customerIn(input), row);
  return withOwnFields(destination, "profiles", row, values);
}

/** `records` is an order or a cart, and then its lines. */
export async function mapRecords(
  mapper: Mapper,
  destination: Actito,
  input: Input,
  records: Records,
): Promise<Records> {
  const mapped: Records = [];
  for (const table of new Set(records.map(([name]) => name))) {
    const rows = records.filter(([name]) => name === table).map(([, row]) => row);
    const fields = fieldsOf(destination, table);
    const places = rows.map((defaults, line) => ({
      defaults,
      line: table.endsWith("Lines") ? line : undefined,
    }));
    const values = await mapKeptFields(mapper, input, fields, places);
    for (const [index, row] of rows.entries())
      mapped.push([table, withOwnFields(destination, table, row, values[index])]);
  }
  return mapped;
}
