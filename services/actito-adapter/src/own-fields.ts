import type { FieldMapping } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { applyFields, asText, customerIn, type Input, type Mapper, mapFields } from "@cartwire/mapping";
import type { Records } from "./mapping.ts";
import { fieldsOf, type Row } from "./tables.ts";

function asRow(values: Record<string, unknown>): Row {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      value === undefined || value === null ? value : asText(value),
    ]),
  );
}

export function withOwnFields(row: Row, fields: FieldMapping, values: Record<string, unknown> = {}): Row {
  return asRow(applyFields(row, fields, values));
}

export async function profileValues(
  mapper: Mapper,
  destination: Actito,
  input: Input,
  defaults: Row,
): Promise<Record<string, unknown>> {
  return (await mapFields(mapper, input, fieldsOf(destination, "profiles"), [{ defaults }]))[0] ?? {};
}

/** The buyer of an order or a cart. For a mapping of profiles, the payload is its `customer`. */
export async function mapBuyer(mapper: Mapper, destination: Actito, input: Input, row: Row): Promise<Row> {
  const values = await profileValues(mapper, destination, customerIn(input), row);
  return withOwnFields(row, fieldsOf(destination, "profiles"), values);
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
    const values = await mapFields(mapper, input, fields, places);
    for (const [index, row] of rows.entries())
      mapped.push([table, withOwnFields(row, fields, values[index])]);
  }
  return mapped;
}
