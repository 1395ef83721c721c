import { isRecord } from "@cartwire/contracts";
import { InputError } from "@cartwire/tables";
import { currencyOf } from "./amounts.ts";
import { type Field, fieldNamed, MONEY_FIELDS, type SourceRow } from "./columns.ts";

type Item = Record<string, unknown>;

/** A number as the file spells it, so that none is rounded. */
export class JsonNumber {
  constructor(readonly digits: string) {}
}

const FLAGS: Field[] = ["taxable", "requiresShipping", "tracked", "inventoryPolicy", "published"];
const AMOUNTS: Field[] = [...MONEY_FIELDS, "grams", "quantity"];

export function isObject(value: unknown): value is Item {
  return isRecord(value) && !(value instanceof JsonNumber);
}

/** Turns products, as the REST and GraphQL APIs shape them, into rows. A known key in an unknown shape is refused. */
export class JsonRows {
  /** The line on which each object and list begins. */
  readonly lines = new WeakMap<object, number>();
  private readonly fields = new Map<string, Field | undefined>();

  /** The keys that were met and not read. */
  get ignored(): string[] {
    return [...this.fields].flatMap(([name, field]) => (field ? [] : name));
  }

  of(product: Item): SourceRow[] {
    const { variants, options, images, published_at, publishedAt, seo, ...own } = product;
    const first = this.rowOf({ ...own, ...this.seoOf(seo, product) }, product);
    if (published_at === null || publishedAt === null) first.cells.published ??= "false";
    const { line, cells } = first;
    // Without a handle, the title holds the rows together.
    const identity = { handle: cells.handle, title: cells.title };

    const [optionList, variantList] = [
      this.listOf(options, "options", product),
      this.listOf(variants, "variants", product),
    ];
    if (optionList.length > 3) throw this.fault("a product has at most three options", product);
    if (
      variantList.length === 0 &&
      optionList.some((one) => isObject(one) && (one.values ?? one.optionValues))
    )
      throw this.fault("options have values, and there are no variants to take them", product);
    const optionNames = optionList.map((one) => this.named(one, ["name"], "an option", product));

    const variantRows = variantList.map((variant): SourceRow => {
      if (!isObject(variant)) throw this.fault("a variant must be an object", product);
      const { selectedOptions, optionValues, options: listed, ...rest } = variant;
      const row = this.rowOf(rest, variant);
      for (const [index, one] of this.listOf(
        selectedOptions ?? optionValues ?? listed,
        "a variant's options",
        variant,
      ).entries()) {
        const name = isObject(one) && (one.optionName ?? (one.value === undefined ? undefined : one.name));
        if (typeof name === "string" && !optionNames.includes(name)) optionNames.push(name);
        const place = typeof name === "string" ? optionNames.indexOf(name) : index;
        if (place > 2) throw this.fault("a product has at most three options", variant);
        row.cells[`option${place + 1}` as Field] = this.named(
          one,
          ["value", "name"],
          "an option's value",
          variant,
        );
      }
      // A variant's own title is made from its options.
      return { ...row, cells: { ...row.cells, ...identity } };
    });
    for (const [index, name] of optionNames.entries()) cells[`option${index + 1}Name` as Field] = name;

    const imageRows = this.listOf(typeof images === "string" ? [images] : images, "images", product).map(
      (one) => {
        const image = this.named(one, ["src", "url", "originalSrc", "originalSource"], "an image", product);
        const imageAlt = this.textOf(
          isObject(one) ? (one.alt ?? one.altText) : "",
          "an image's alt",
          product,
        );
        return { line, cells: { ...identity, image, imageAlt } };
      },
    );
    return [first, ...variantRows, ...imageRows];
  }

  private fault(cause: string, item: object): InputError {
    return new InputError(cause, this.lines.get(item));
  }

  /** Its keys as `seo.title` and so on, which match the columns' names. */
  private seoOf(seo: unknown, item: Item): Item {
    if (seo === undefined || seo === null || seo === "") return {};
    if (!isObject(seo)) throw this.fault("seo must be an object with title or description", item);
    return Object.fromEntries(Object.entries(seo).map(([key, value]) => [`seo.${key}`, value]));
  }

  /** A list, or a GraphQL connection. */
  private listOf(value: unknown, name: string, item: Item): unknown[] {
    if (value === undefined || value === null || value === "") return [];
    if (Array.isArray(value)) return value;
    const { nodes, edges, pageInfo } = isObject(value) ? value : ({} as Item);
    if (isObject(pageInfo) && pageInfo.hasNextPage)
      throw this.fault(`${name} holds only its first page`, item);
    if (Array.isArray(nodes)) return nodes;
    if (Array.isArray(edges)) return edges.map((edge) => (isObject(edge) ? edge.node : undefined));
    throw this.fault(`${name} must be a list, or have one under nodes or edges`, item);
  }

  private textOf(value: unknown, name: string, item: Item): string {
    if (value instanceof JsonNumber) return value.digits;
    if (typeof value !== "string" && value !== null && value !== undefined)
      throw this.fault(`${name} must be text or a number`, item);
    return value?.trim() ?? "";
  }

  /** Text, bare or under one of the keys. */
  private named(value: unknown, keys: string[], name: string, item: Item): string {
    if (!isObject(value)) return this.textOf(value, name, item);
    const key = keys.find((one) => one in value);
    if (!key) throw this.fault(`${name} must be text, or an object with ${keys.join(" or ")}`, item);
    return this.textOf(value[key], name, item);
  }

  private rowOf(values: Item, item: Item): SourceRow {
    const cells: SourceRow["cells"] = {};
    const numbers: Field[] = [];
    for (const [name, given] of Object.entries(values)) {
      if (!this.fields.has(name)) this.fields.set(name, fieldNamed(name));
      const field = this.fields.get(name);
      if (!field) continue;
      const value = AMOUNTS.includes(field) && isObject(given) && "amount" in given ? given.amount : given;
      const bare = this.cellOf(field, value, name, item);
      const currency = bare && MONEY_FIELDS.includes(field) && isObject(given) && given.currencyCode;
      const text =
        currency && !currencyOf(bare) ? `${bare} ${this.textOf(currency, "currencyCode", item)}` : bare;
      if (text && cells[field] && cells[field] !== text)
        throw this.fault(`${name} contradicts a key before it`, item);
      cells[field] ||= text;
      if (value instanceof JsonNumber) numbers.push(field);
    }
    return { line: this.lines.get(item) ?? 1, cells, numbers };
  }

  private cellOf(field: Field, value: unknown, name: string, item: Item): string {
    if (typeof value === "boolean" && FLAGS.includes(field)) return String(value);
    if (value instanceof JsonNumber && AMOUNTS.includes(field) && /e/i.test(value.digits))
      return String(Number(value.digits));
    if (!Array.isArray(value) || (value.length > 1 && field !== "tags"))
      return this.textOf(value, name, item);
    return value.map((one) => this.textOf(one, name, item)).join(",");
  }
}
