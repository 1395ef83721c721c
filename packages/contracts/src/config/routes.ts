import { z } from "zod";
import { type EventName, matchesEvent } from "../messages/events.ts";

export const Route = z.strictObject({
  events: z
    .array(z.string())
    .min(1)
    .meta({ description: "A list of event names, or families such as `order.*`.", examples: ["[order.*]"] }),
  stores: z.array(z.string()).min(1).optional().describe("A list of store ids. All stores if left out."),
  to: z.string().describe("The id of a destination."),
});
export type Route = z.infer<typeof Route>;

function covers(route: Route, store: string): boolean {
  return route.stores?.includes(store) ?? true;
}

/** Each destination once, however many routes lead to it. */
export function destinationsFor(routes: Route[], store: string, event: EventName): string[] {
  const matching = routes.filter(
    (route) => covers(route, store) && route.events.some((pattern) => matchesEvent(pattern, event)),
  );
  return [...new Set(matching.map((route) => route.to))];
}

export function isRouted(routes: Route[], store: string, destination: string): boolean {
  return routes.some((route) => route.to === destination && covers(route, store));
}
