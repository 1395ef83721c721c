import {
  type FieldNode,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { demand, type Json } from "../../http-partner.ts";

/** A GraphQL operation on plain objects. A field that an object lacks is an error, as it is in a schema. */
export class Operation {
  private readonly selections: SelectionSetNode;

  constructor(
    query: string,
    public variables: Json = {},
  ) {
    this.selections = (parse(query).definitions[0] as OperationDefinitionNode).selectionSet;
  }

  /** As Shopify reckons it beforehand: a point per object, times the size of each page that it is in. */
  cost(set = this.selections): number {
    return fieldsOf(set).reduce((sum, field) => {
      if (!field.selectionSet || field.name.value === "pageInfo") return sum;
      const { first } = this.argumentsOf(field);
      return sum + (first ? 2 + first * this.cost(field.selectionSet) : 1 + this.cost(field.selectionSet));
    }, 0);
  }

  run(source: Json, set = this.selections): Json {
    if (source === null) return null;
    if (Array.isArray(source)) return source.map((item) => this.run(item, set));
    const entries = fieldsOf(set).map((field) => {
      const found = source[field.name.value];
      demand(found !== undefined, `Field '${field.name.value}' doesn't exist`);
      const value = typeof found === "function" ? found(this.argumentsOf(field)) : found;
      return [
        (field.alias ?? field.name).value,
        field.selectionSet ? this.run(value, field.selectionSet) : value,
      ];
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
