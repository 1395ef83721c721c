import {
  type FieldNode,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { demand, type Json } from "../../http-partner.ts";

/** Fields that cannot be null. Where one is denied, null takes the place of the object that holds it. */
const NON_NULL = ["emailAddress", "phoneNumber"];

/** A GraphQL operation on plain objects. A field that an object lacks is an error, as it is in a schema. */
export class Operation {
  private readonly selections: SelectionSetNode;
  private readonly isMutation: boolean;
  /** The fields that the app may not read, and an error for each place where one was asked for. */
  hidden: string[] = [];
  readonly errors: Json[] = [];

  constructor(
    query: string,
    public variables: Json = {},
  ) {
    const { selectionSet, operation } = parse(query).definitions[0] as OperationDefinitionNode;
    this.selections = selectionSet;
    this.isMutation = operation === "mutation";
  }

  /** As Shopify reckons it beforehand: a point per object, times the size of each page that it is in, and ten for a mutation. */
  cost(set = this.selections): number {
    if (this.isMutation) return 10;
    return fieldsOf(set).reduce((sum, field) => {
      if (!field.selectionSet || field.name.value === "pageInfo") return sum;
      const { first } = this.argumentsOf(field);
      return sum + (first ? 2 + first * this.cost(field.selectionSet) : 1 + this.cost(field.selectionSet));
    }, 0);
  }

  run(source: Json, set = this.selections, path: (string | number)[] = []): Json {
    if (source === null) return null;
    if (Array.isArray(source)) return source.map((item, index) => this.run(item, set, [...path, index]));
    const denied = fieldsOf(set).filter(({ name }) => this.hidden.includes(name.value));
    for (const { name, alias = name } of denied) {
      const message = `This app is not approved to use the ${name.value} field.`;
      this.errors.push({ message, path: [...path, alias.value], extensions: { code: "ACCESS_DENIED" } });
    }
    if (denied.some(({ name }) => NON_NULL.includes(name.value))) return null;
    const entries = fieldsOf(set).map((field) => {
      const key = (field.alias ?? field.name).value;
      if (denied.includes(field)) return [key, null];
      const found = source[field.name.value];
      demand(found !== undefined, `Field '${field.name.value}' doesn't exist`);
      const value = typeof found === "function" ? found(this.argumentsOf(field)) : found;
      return [key, field.selectionSet ? this.run(value, field.selectionSet, [...path, key]) : value];
    });
    return Object.fromEntries(entries);
  }

  private argumentsOf(field: FieldNode): Json {
    return Object.fromEntries(
      field.arguments?.map(({ name, value }) => [name.value, valueFromASTUntyped(value, this.variables)]) ??
        [],
    );
  }
}

function fieldsOf(set: SelectionSetNode): FieldNode[] {
  return set.selections.flatMap((one) =>
    one.kind === Kind.FIELD ? one : one.kind === Kind.INLINE_FRAGMENT ? fieldsOf(one.selectionSet) : [],
  );
}
