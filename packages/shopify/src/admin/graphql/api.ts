import type { Kind } from "@cartwire/providers";
import { z } from "zod";
import type { AccessWatch } from "../../access/watch.ts";
import type { AdminApi, Payload, TimeWindow } from "../api.ts";
import type { AdminClient } from "../client.ts";
import { filterTime } from "../list-window.ts";
import * as operations from "./operations.ts";
import { checkoutToRest, toRest } from "./to-rest.ts";

const Node = z.record(z.string(), z.unknown());
const Page = z.object({
  nodes: z.array(Node),
  pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }),
});
const WithLines = z.looseObject({ line_items: Page });
type WithLines = z.infer<typeof WithLines>;

export const UserErrors = z.object({ userErrors: z.array(z.object({ message: z.string() })) });

export function throwUserErrors({ userErrors }: z.infer<typeof UserErrors>, what: string): void {
  if (userErrors.length > 0)
    throw new Error(`Shopify refused ${what}: ${userErrors.map(({ message }) => message).join("; ")}`);
}

/** Unquoted, a time's hours and minutes would be ignored. */
export function updatedIn({ from, to }: TimeWindow): string {
  return `updated_at:>='${filterTime(from)}' AND updated_at:<='${filterTime(to)}'`;
}

/** A topic's name in GraphQL. Its `/` cannot be told from a `_` again, so topics are compared in this form. */
export function topicConstant(topic: string): string {
  return topic.replaceAll("/", "_").toUpperCase();
}

export function graphqlApi(client: AdminClient, signal: AbortSignal, watch?: AccessWatch): AdminApi {
  const onWithheld = watch?.noteDenied.bind(watch);

  async function* list(query: string, variables: object): AsyncGenerator<Payload> {
    for (let after: string | null = null; ; ) {
      const { page }: { page: z.infer<typeof Page> } = await client.graphql(
        query,
        { ...variables, after },
        z.object({ page: Page }),
        signal,
        onWithheld,
      );
      yield* page.nodes;
      if (!page.pageInfo.hasNextPage) return;
      if (page.pageInfo.endCursor === after) throw new Error("Shopify's pages go round in a circle");
      after = page.pageInfo.endCursor;
    }
  }

  async function fetchNode<T>(query: string, variables: object, schema: z.ZodType<T>): Promise<T | null> {
    return (
      await client.graphql(query, variables, z.object({ resource: schema.nullable() }), signal, onWithheld)
    ).resource;
  }

  /** Undefined if the resource has gone while its lines were being read: half of it must not pass for all. */
  async function withAllLines(first: WithLines, query: string): Promise<Payload | undefined> {
    const nodes = [...first.line_items.nodes];
    for (let { pageInfo } = first.line_items; pageInfo.hasNextPage; ) {
      const more = await fetchNode(query, { id: first.id, after: pageInfo.endCursor }, WithLines);
      if (!more) return undefined;
      nodes.push(...more.line_items.nodes);
      pageInfo = more.line_items.pageInfo;
    }
    return { ...first, line_items: nodes };
  }

  async function read(kind: Kind, id: string): Promise<Payload | undefined> {
    if (kind === "customers") {
      const customer = await fetchNode(operations.CUSTOMER, { id: `gid://shopify/Customer/${id}` }, Node);
      return customer ? toRest(customer) : undefined;
    }
    const first = await fetchNode(operations.ORDER, { id: `gid://shopify/Order/${id}` }, WithLines);
    const order = first && (await withAllLines(first, operations.ORDER));
    return order ? toRest(order) : undefined;
  }

  return {
    read,

    /** Whole orders cost too many points to list, and few of them turn out to be needed. */
    async *changed(kind, window) {
      const query = kind === "orders" ? operations.CHANGED_ORDERS : operations.CHANGED_CUSTOMERS;
      for await (const node of list(query, { query: updatedIn(window) })) {
        const summary = toRest(node);
        yield { summary, whole: async () => (kind === "orders" ? read(kind, String(summary.id)) : summary) };
      }
    },

    async *checkouts(window) {
      for await (const node of list(operations.CHECKOUTS, {
        query: `${updatedIn(window)} AND recovery_state:not_recovered`,
      })) {
        const checkout = await withAllLines(WithLines.parse(node), operations.CHECKOUT_LINES);
        if (checkout) yield checkoutToRest(checkout);
      }
    },

    async *subscriptions() {
      for await (const { topic, uri } of list(operations.SUBSCRIPTIONS, {}))
        yield { topic: String(topic), url: String(uri) };
    },

    async subscribe(topic, uri) {
      const variables = { topic: topicConstant(topic), uri };
      const { result } = await client.graphql(
        operations.SUBSCRIBE,
        variables,
        z.object({ result: UserErrors }),
        signal,
      );
      throwUserErrors(result, `a subscription to ${topic}`);
    },
  };
}
