import { z } from "zod";

const number = z.coerce.number();

const GraphqlError = z.object({
  message: z.string(),
  path: z.array(z.union([z.string(), z.number()])).nullish(),
  extensions: z.object({ code: z.string().optional() }).nullish(),
});
export type GraphqlError = z.infer<typeof GraphqlError>;

const Cost = z.object({
  requestedQueryCost: number,
  throttleStatus: z.object({
    maximumAvailable: number,
    currentlyAvailable: number,
    restoreRate: number.positive(),
  }),
});

export const GraphqlReply = z.object({
  data: z.unknown().optional(),
  errors: z.array(GraphqlError).default([]),
  extensions: z.object({ cost: Cost.optional().catch(undefined) }).optional(),
});
export type GraphqlReply = z.infer<typeof GraphqlReply>;

/** Shopify's older documents show this error without a code. */
export function isThrottled({ errors }: GraphqlReply): boolean {
  return errors.some(
    ({ message, extensions }) => extensions?.code === "THROTTLED" || message === "Throttled",
  );
}

/** No wait helps a query that costs more than one query may, or than the whole bucket holds. */
export function isTooDear(reply: GraphqlReply): boolean {
  const cost = reply.extensions?.cost;
  return (
    reply.errors.some(({ extensions }) => extensions?.code === "MAX_COST_EXCEEDED") ||
    (cost !== undefined &&
      isThrottled(reply) &&
      cost.requestedQueryCost > cost.throttleStatus.maximumAvailable)
  );
}

/** Only a page with a cursor can be made smaller without losing anything. */
export function withHalfThePage(query: string): string {
  return query.replace(/(?<=first: )\d+(?=, after)/, (size) => String(Math.ceil(Number(size) / 2)));
}
