import type { InstantMessageRule, Journey } from "@cartwire/contracts/journeys";
import { applyFields, mapFields, type Target, usable } from "./fields.ts";
import type { Input, Mapper } from "./mapper.ts";

const COMMON =
  "EventKey AccountSource SourceAccountNumber EmailAddress FirstName LastName IndividualId PrefLanguageCode";
const OWN = {
  PROFILE: "LanguageCode",
  ORDER: "OrderId OrderName OrderDate Currency SubtotalPrice TotalDiscounts TotalTax TotalPrice",
};
const ROW_KEYS = ["OrderId", "LineNumber"];

export function journeyTargets({ entityType }: InstantMessageRule): Record<"fields" | "rowFields", Target> {
  const payload = entityType === "ORDER" ? "order" : "customer";
  return {
    fields: { payload, onceKey: "EventKey", defaults: `${COMMON} ${OWN[entityType]}`.split(" ") },
    rowFields: {
      payload,
      isLine: true,
      keys: ROW_KEYS,
      defaults: [...ROW_KEYS, "ProductId", "Sku", "Title", "Quantity", "Price"],
    },
  };
}

/** A journey as Marketing Cloud is to get it. Until then it keeps the names that Cartwire judges it by. */
export async function mapJourney(
  mapper: Mapper,
  input: Input,
  rule: InstantMessageRule,
  journey: Journey,
): Promise<Journey> {
  const targets = journeyTargets(rule);
  const [fields, rowFields] = [
    usable(rule.fields, targets.fields),
    usable(rule.rowFields, targets.rowFields),
  ];
  const { data, rowset } = journey;
  const [values] = await mapFields(mapper, input, fields, [{ defaults: data }]);

  const places = (rowset?.rows ?? []).map(({ keys, values }) => ({
    line: Number(keys.LineNumber) - 1,
    defaults: { ...keys, ...values },
  }));
  const rowValues = await mapFields(mapper, input, rowFields, places);
  const renames = Object.fromEntries(
    Object.entries(rowFields).filter(([, rule]) => rule && typeof rule === "object"),
  );
  const rows = (rowset?.rows ?? []).map(({ keys, values }, index) => ({
    keys: applyFields(keys, renames),
    values: applyFields(values, rowFields, rowValues[index]),
  }));
  return { ...journey, data: applyFields(data, fields, values), rowset: rowset && { ...rowset, rows } };
}
