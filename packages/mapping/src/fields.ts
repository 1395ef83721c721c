import type { FieldMapping, Version } from "@cartwire/contracts";
import type { PayloadKind } from "./known-paths.ts";
import type { Input, Mapper, Place } from "./mapper.ts";
import { meetsEmpty, stepsOf, valuesAt } from "./path.ts";

type Fields = Record<string, unknown>;

/** What a mapping is for: an event's data, a row or a profile. */
export interface Target {
  /** What its sources read. Absent if only outside publishers know that. */
  payload?: PayloadKind;
  /** The fields that it has without a mapping. */
  defaults: readonly string[];
  /** Those of them that can be renamed, but not set or dropped. */
  keys?: readonly string[];
  /** Whether it stands for one line of an order or a cart. */
  isLine?: boolean;
  /** The field by which the partner knows an event that it gets a second time. */
  onceKey?: string;
  /** Whether Cartwire relies on a field as it is, beside those that are named like a consent. */
  isReserved?(name: string): boolean;
}

function isNamedLikeConsent(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[^a-z]+/gi, " ");
  return /consent|accepts( sms)? ?marketing|\bopt(ed)? ?(in|out)\b/i.test(words);
}

/** Why an entry of a mapping may not stand, if it may not. */
export function refusalOf(target: Target, name: string, rule: FieldMapping[string]): string | undefined {
  for (const touched of [name, ...(rule && typeof rule === "object" ? [rule.renames] : [])]) {
    if (isNamedLikeConsent(touched)) return `"${touched}" is a consent, which no mapping can touch`;
    if (target.isReserved?.(touched))
      return `"${touched}" carries a consent or tells whose record it is, so no mapping can touch it`;
  }
  const isKey = target.keys?.some((key) => key.toLowerCase() === name.toLowerCase());
  return isKey ? `"${name}" is part of the row's key, and can only be renamed` : undefined;
}

/** `config check` refuses the entries that are left out here, but a document in MongoDB need not have passed it. */
export function usable(fields: FieldMapping | undefined, target: Target): FieldMapping {
  return Object.fromEntries(
    Object.entries(fields ?? {}).filter(([name, rule]) => !refusalOf(target, name, rule)),
  );
}

/** For each place, the values of the fields that the mapping sets. */
export async function mapFields(
  mapper: Mapper,
  input: Input,
  fields: FieldMapping,
  places: Place[],
): Promise<Fields[]> {
  const sources = Object.entries(fields).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
  const rows = await mapper.read(input, sources, places);
  return rows.map((row) => Object.fromEntries(sources.map(([name], index) => [name, row[index]])));
}

/** As `mapFields`, for a record that the partner keeps: a path that the shop has sent empty gives null, which clears. */
export async function mapKeptFields(
  mapper: Mapper,
  input: Input,
  fields: FieldMapping,
  places: Place[],
): Promise<Fields[]> {
  const rows = await mapFields(mapper, input, fields, places);
  return rows.map((row, index) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [
        name,
        value === undefined && isSentEmpty(input, String(fields[name]), places[index]?.line) ? null : value,
      ]),
    ),
  );
}

function isSentEmpty({ entity, payload }: Input, source: string, line: number | undefined): boolean {
  const steps = stepsOf(source);
  if (!steps) return false;
  return [entity, payload.value].some((root) => {
    if (steps[0] === "line_items" && line !== undefined)
      return meetsEmpty(valuesAt(root, ["line_items"])[line], steps, 1);
    // Shopify leaves out the default address of a customer who has no addresses.
    return meetsEmpty(root, steps) || (steps[0] === "default_address" && meetsEmpty(root, ["addresses"]));
  });
}

/** The defaults without what is dropped, set or renamed, and then the mapping's own fields. */
export function applyFields(defaults: Fields, fields: FieldMapping, values: Fields = {}): Fields {
  const rules = Object.entries(fields);
  const renamed = rules.flatMap(([, rule]) => (rule && typeof rule === "object" ? rule.renames : []));
  return Object.fromEntries([
    ...Object.entries(defaults).filter(([name]) => !Object.hasOwn(fields, name) && !renamed.includes(name)),
    ...rules.flatMap(([name, rule]): [string, unknown][] => {
      if (rule === null) return [];
      if (typeof rule === "string") return [[name, values[name]]];
      return Object.hasOwn(defaults, rule.renames) ? [[name, defaults[rule.renames]]] : [];
    }),
  ]);
}

export function mappedNames(defaults: readonly string[], fields: FieldMapping): string[] {
  return Object.keys(applyFields(Object.fromEntries(defaults.map((name) => [name, null])), fields));
}

/**
 * Of one version's values, those that no newer version has given a partner, and the record of that. Versions can
 * be partial, so this is judged field by field.
 */
export function newestValues(
  values: Fields,
  version: Version,
  noted: Record<string, Version> | undefined,
): { values: Fields; noted: Record<string, Version> | undefined } {
  const newest = Object.entries(values).filter(
    ([name, value]) => value !== undefined && version >= (noted?.[name] ?? ""),
  );
  const versions = Object.fromEntries(newest.map(([name]) => [name, version]));
  return { values: Object.fromEntries(newest), noted: newest.length > 0 ? { ...noted, ...versions } : noted };
}
