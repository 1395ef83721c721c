import { type Document, ruleIn } from "@cartwire/catalog";
import { AgreementRules, describeIssues, isRecord, Name, normalizeDomain } from "@cartwire/contracts";
import { InstantMessageRule } from "@cartwire/contracts/journeys";
import { sameName } from "@cartwire/tables";
import { COLUMNS, type Key, madeUpNames, valueFor } from "../stores/columns.ts";

export type Kind = "instantMessages" | "accountSources" | "stores";

/** A piece of the configuration, or why its document gives none. */
export type Converted = { entry: Document; key: string; notes?: string[] } | { cause: string };

/** What a store's documents call things, beside the names of the sheet's columns. */
const ALIASES: Partial<Record<Key, string[]>> = {
  domain: ["storeDomain", "shopifyDomain", "shopUrl", "storeUrl", "shop", "url"],
  brandOrgCode: ["brandCode"],
  marketCode: ["market"],
  languageCode: ["language"],
  txnSourceCode: ["transactionSourceCode"],
  customerAccountSource: ["accountSourceCodeCustomer", "accountSource"],
  shippingAccountSource: ["accountSourceCodeShipping"],
  orderFilePrefix: ["fileName", "filePrefix"],
};
/** What an agreement rule's document calls the keys of its entry. */
const RULE_FIELDS: Record<string, string> = {
  accountSource: "AccountSourceCode",
  required: "Agreements",
  businessId: "BusinessId",
  mandatory: "MandatoryInd",
};
const STORE_KEYS = (Object.keys(COLUMNS) as Key[]).filter((key) => key !== "webhookSecrets");
const namesOf = (key: Key): string[] => [key, ...COLUMNS[key], ...(ALIASES[key] ?? [])];

export const FIELD_NAMES = [...STORE_KEYS.flatMap(namesOf), "entityType", "APIEvent", "Agreements"];

const READ_NAMES = [...FIELD_NAMES, ...Object.keys(InstantMessageRule.shape), ...Object.values(RULE_FIELDS)];

/** A table's cell, without what a spreadsheet did to it. Throws an `InputError`, unless nothing reads that column. */
export function valueUnder(name: string, cell: string): string {
  if (!READ_NAMES.some((known) => sameName(known, name))) return cell;
  return valueFor(sameName(name, "vendor") ? "vendor" : name, cell.trim());
}

/** The earlier of the names goes first. */
function fieldOf(document: Document, ...names: string[]): unknown {
  const entries = Object.entries(document).filter(([, value]) => value !== null && value !== "");
  return names.flatMap((name) => entries.filter(([field]) => sameName(field, name)))[0]?.[1];
}

function textOf(document: Document, key: Key): string | undefined {
  const value = fieldOf(document, ...namesOf(key));
  return typeof value === "string" || typeof value === "number"
    ? String(value).trim() || undefined
    : undefined;
}

/** By its fields, since only one of the old system's collections has a known name. */
export function kindOf(document: Document): Kind | undefined {
  if (
    fieldOf(document, "APIEvent") ??
    fieldOf(document, "isCDPTarget") ??
    (fieldOf(document, "accountSource") && fieldOf(document, "entityType"))
  )
    return "instantMessages";
  const agreements = fieldOf(document, "Agreements");
  // A logged request has the same outline, and states a choice.
  const isRule = (one: unknown): boolean =>
    !isRecord(one) || fieldOf(one, "ConsentAcceptedInd") === undefined;
  if (fieldOf(document, "AccountSourceCode") && Array.isArray(agreements))
    return agreements.every(isRule) ? "accountSources" : undefined;
  const isShop =
    /\.myshopify\.com\/?$/i.test(textOf(document, "domain") ?? "") || textOf(document, "marketCode");
  const isOrder = fieldOf(document, "line_items") !== undefined;
  return isShop && !isOrder && textOf(document, "domain") && textOf(document, "brandOrgCode")
    ? "stores"
    : undefined;
}

function toJourney(document: Document): Converted {
  const fields = Object.keys(InstantMessageRule.shape).map((name) => [name, fieldOf(document, name)]);
  const { data: entry, error } = ruleIn(Object.fromEntries(fields));
  return entry ? { entry, key: entry.accountSource } : { cause: describeIssues(error) };
}

function toRules(document: Document): Converted {
  const flag = (value: unknown): unknown =>
    /^(true|false)$/i.test(String(value)) ? /^t/i.test(String(value)) : value;
  const text = (value: unknown): unknown => (typeof value === "number" ? String(value) : value);
  const required = (fieldOf(document, "Agreements") as unknown[]).map((one) =>
    isRecord(one)
      ? { businessId: text(fieldOf(one, "BusinessId")), mandatory: flag(fieldOf(one, "MandatoryInd")) }
      : one,
  );
  const given = { accountSource: String(fieldOf(document, "AccountSourceCode")).trim(), required };
  const { data: entry, error } = AgreementRules.shape.accountSources.unwrap().element.safeParse(given);
  if (entry) return { entry, key: entry.accountSource };
  for (const { path } of error.issues)
    for (const [index, step] of path.entries()) path[index] = RULE_FIELDS[String(step)] ?? step;
  return { cause: describeIssues(error) };
}

/** What the document lacks stays missing, for `config check` to ask for. */
function toStore(document: Document): Converted {
  const given: Partial<Record<Key, string>> = Object.fromEntries(
    STORE_KEYS.map((key) => [key, textOf(document, key)]),
  );
  const domain = normalizeDomain(given.domain ?? "");
  const madeUp = madeUpNames({ ...given, domain, id: Name.regex(/[a-z]/).safeParse(given.id).data });
  const prefix = given.orderFilePrefix?.replace(/_?(<timestamp>|\d{14})?(\.(json|txt|csv|pgp).*)?$/i, "");
  const entry = { ...given, id: madeUp.id, domain, orderFilePrefix: prefix || madeUp.orderFilePrefix };
  const lacking = STORE_KEYS.filter((key) => entry[key as keyof typeof entry] === undefined);
  const misshapen = STORE_KEYS.filter(
    (key) => key !== "id" && !/^(string|number|undefined)$/.test(typeof fieldOf(document, ...namesOf(key))),
  );
  const notes = [
    ...misshapen.map(
      (key) => `${entry.id}: its document's ${key} is neither text nor a number, and was not read.`,
    ),
    ...(lacking.length > 0 ? [`${entry.id} still needs ${lacking.join(", ")}.`] : []),
    ...(prefix ? [] : [`${entry.id} has a made-up orderFilePrefix. Set the one that the CDP expects.`]),
  ];
  return { entry, key: domain, notes };
}

export const CONVERTERS: Record<Kind, (document: Document) => Converted> = {
  instantMessages: toJourney,
  accountSources: toRules,
  stores: toStore,
};
