import {
  type Config,
  type Envelope,
  type EventName,
  matchesTopic,
  type Route,
  routesFor,
} from "@cartwire/contracts";
import type { Evaluator } from "./evaluator.ts";

export interface Subject extends Pick<Envelope, "store" | "topic" | "provider" | "origin" | "only"> {
  event: EventName;
  /** What an expression knows a renamed store as. */
  storeName?: string;
  /** The entity, or a raw event's payload. */
  json: string;
  /** The shop's whole payload. */
  original(): string;
}

export type Decision = { destination: string } & (
  | { verdict: "send"; route: Route; json: string }
  | { verdict: "filtered" }
  | { verdict: "rule-failed"; detail: string }
);

function coversTopic({ topics }: Route, topic: string): boolean {
  return !topics || matchesTopic(topics, topic);
}

/** What becomes of an event at each destination. Of several routes there, the first whose filter passes is taken. */
export async function plan({ routes }: Config, evaluator: Evaluator, subject: Subject): Promise<Decision[]> {
  const { only, json, original, event, topic, provider, origin, storeName: store = subject.store } = subject;
  const variables = { store, event, topic, provider, origin };
  const decisions = new Map<string, Decision>();

  async function decide(route: Route): Promise<Decision> {
    const destination = route.to;
    const input = route.payload === "original" ? original() : json;
    async function evaluate(source: string): Promise<{ json?: string } | { error: string }> {
      const answer = await evaluator.evaluate({ sources: [source], input, variables, places: [{}] });
      return "error" in answer ? answer : { json: answer.rows[0]?.[0] };
    }
    const failed = (key: string, why: string): Decision => ({
      destination,
      verdict: "rule-failed",
      detail: `routes[${routes.indexOf(route)}].${key}: ${why}`,
    });
    if (route.filter) {
      const answer = await evaluate(route.filter);
      if ("error" in answer) return failed("filter", answer.error);
      if (["false", "null", undefined].includes(answer.json)) return { destination, verdict: "filtered" };
      if (answer.json !== "true") return failed("filter", "it gave neither true nor false");
    }
    if (!route.transform) return { destination, verdict: "send", route, json: input };
    const answer = await evaluate(route.transform);
    if ("error" in answer) return failed("transform", answer.error);
    return answer.json
      ? { destination, verdict: "send", route, json: answer.json }
      : failed("transform", "it gave nothing");
  }

  for (const route of routesFor(routes, subject.store, subject.event)) {
    const isOpen = (decisions.get(route.to)?.verdict ?? "filtered") === "filtered";
    if (isOpen && coversTopic(route, subject.topic) && (only?.includes(route.to) ?? true))
      decisions.set(route.to, await decide(route));
  }
  return [...decisions.values()];
}

/** A raw event goes on as it came, and not as it was parsed. */
export function jsonOf(event: EventName, entity: object, body: Uint8Array): string {
  return event === "raw.received" ? new TextDecoder().decode(body) : JSON.stringify(entity);
}
