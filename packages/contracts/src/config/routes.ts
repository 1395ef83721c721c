import { z } from "zod";
import { type EventName, matchesEvent, matchesTopic } from "../messages/events.ts";
import { line } from "./fields.ts";

function expression(description: string): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .min(1)
    .max(16_384)
    .optional()
    .describe(`This is a [JSONata expression](routes.md). ${description}`);
}

export const Route = z.strictObject({
  events: z
    .array(z.string())
    .min(1)
    .meta({
      description: "The route takes this list of event names, or of families such as `order.*`.",
      examples: ["[order.*]"],
    }),
  stores: z
    .array(z.string())
    .min(1)
    .optional()
    .describe(
      "The route takes only the events of the stores in this list of ids. Without it, all stores count.",
    ),
  to: z.string().describe("The events go to the destination with this id."),
  topics: z
    .array(line("A name."))
    .min(1)
    .max(200)
    .optional()
    .describe("The route takes only this list of the provider's own event names. A name may end in `*`."),
  payload: z
    .enum(["canonical", "original"])
    .optional()
    .describe(
      "With `original`, a webhook or an archive gets the shop's whole payload, and so do the route's filter and transform.",
    ),
  filter: expression("An event takes the route only if the expression is true."),
  transform: expression("Its result is a webhook's body, or the `data` of an archive's line."),
  dedupe: z
    .strictObject({
      fields: z
        .array(line("A field."))
        .min(1)
        .max(50)
        .describe("Events are compared by this list of fields. Write a nested field as `a.b`."),
      windowSeconds: z
        .number()
        .min(0.1)
        .max(3600)
        .default(60)
        .describe("The time window lasts this many seconds."),
    })
    .optional()
    .describe(
      "Among events that agree in the given fields, the first is sent at once, and the newest when the time window ends.",
    ),
});
export type Route = z.infer<typeof Route>;

function covers(route: Route, store: string): boolean {
  return route.stores?.includes(store) ?? true;
}

export function routesFor(routes: Route[], store: string, event: EventName): Route[] {
  return routes.filter(
    (route) => covers(route, store) && route.events.some((pattern) => matchesEvent(pattern, event)),
  );
}

/** Each destination that the event may reach, once. A route's rules can still hold it back. */
export function destinationsFor(routes: Route[], store: string, event: EventName): string[] {
  return [...new Set(routesFor(routes, store, event).map((route) => route.to))];
}

/** Whether a route takes a topic that Cartwire does not map. */
export function takesRaw(routes: Route[], store: string, topic: string): boolean {
  return routesFor(routes, store, "raw.received").some(
    ({ topics }) => !topics || matchesTopic(topics, topic),
  );
}

/** Whether no rule keeps any of the store's customer versions from the destination. */
export function takesEveryVersion(routes: Route[], store: string, destination: string): boolean {
  return routesFor(routes, store, "customer.updated").some(
    ({ to, filter, topics }) => to === destination && !filter && !topics,
  );
}

export function isRouted(routes: Route[], store: string, destination: string): boolean {
  return routes.some((route) => route.to === destination && covers(route, store));
}
