import { type Checkout, entityKind, isRecord, type RoutedEnvelope } from "@cartwire/contracts";
import { type Context, fail, Interruption } from "@cartwire/runtime";
import { ALLOCATED_DISCOUNT, allocatedDiscount } from "./allocated-discount.ts";
import { Evaluator, type Place } from "./evaluator.ts";
import { printValues, readPath, stepsOf, valuesAt } from "./path.ts";
import { Payload } from "./payload.ts";

export type { Place };

/** The fields in which a customer's payload states a consent. */
export const STATED_CONSENT = /marketing_consent|accepts_marketing|marketing_opt_in/;

/** One event, as a mapping sees it. */
export interface Input {
  payload: Payload;
  /** The canonical entity, whose fields are the same for every provider. */
  entity: object;
  variables: Record<string, unknown>;
}

type Head = Partial<
  Pick<RoutedEnvelope, "payload" | "store" | "storeName" | "topic" | "provider" | "origin">
> & {
  event?: string;
};

/** A customer's consent may have been overtaken since the payload was sent, so no mapping gets to copy it. */
function withoutConsent(customer: unknown): object {
  const fields = Object.entries(isRecord(customer) ? customer : {});
  return Object.fromEntries(fields.filter(([name]) => !STATED_CONSENT.test(name)));
}

export function inputOf(
  { payload: packed, store: key, storeName: store = key, event, topic, provider, origin }: Head,
  entity: object,
): Input {
  const [payload, variables] = [Payload.of(packed, entity), { store, event, topic, provider, origin }];
  if (entityKind(event) !== "customer") return { payload, entity, variables };
  return { payload: payload.changed(withoutConsent), entity: withoutConsent(entity), variables };
}

/** The customer within an order or a checkout. */
export function customerIn({ payload, entity, variables }: Input): Input {
  const own = ({ customer }: { customer?: unknown }): object => withoutConsent(customer);
  return { payload: payload.changed(own), entity: own(entity), variables };
}

/** A checkout whose entity has the newest consent, which is then also what a mapping finds in the payload. */
export function checkoutInput(head: Head, checkout: Checkout): Input {
  const { payload, ...rest } = inputOf(head, checkout);
  const { buyer_accepts_marketing } = checkout;
  return { ...rest, payload: payload.changed((fields) => ({ ...fields, buyer_accepts_marketing })) };
}

export interface MappingContext extends Context {
  mapper: Mapper;
}

/** Gives sources their values. Paths are read on the spot, and expressions in the evaluator's thread. */
export class Mapper {
  private readonly evaluator: Evaluator;

  /** `built` is the folder that has rule-worker.js. */
  constructor(built: URL) {
    this.evaluator = new Evaluator(built);
  }

  /** Ends its thread, which starts again if it is needed. */
  close(): Promise<void> {
    return this.evaluator.close();
  }

  /** For each place, the value of each source. A faulty expression interrupts with a dead letter that names it. */
  async read(input: Input, sources: [name: string, source: string][], places: Place[]): Promise<unknown[][]> {
    const expressions = sources.filter(([, source]) => !stepsOf(source));
    const results = await this.evaluate(input, expressions, places);
    const columns = sources.map((named): unknown[] => {
      const steps = stepsOf(named[1]);
      if (!steps) return results.map((row) => row[expressions.indexOf(named)]);
      if (named[1] === ALLOCATED_DISCOUNT) return discountsOf(input, places);
      if (steps[0] === "line_items") return places.map(({ line }) => follow(input, steps, line));
      return Array(places.length).fill(follow(input, steps));
    });
    return places.map((_, row) => columns.map((column) => column[row]));
  }

  private async evaluate(
    { payload, entity, variables }: Input,
    expressions: [name: string, source: string][],
    places: Place[],
  ): Promise<unknown[][]> {
    if (expressions.length === 0 || places.length === 0) return [];
    const sources = expressions.map(([, source]) => source);
    const canonical = sources.some((source) => source.includes("$canonical")) ? entity : undefined;
    const answer = await this.evaluator.evaluate({
      sources,
      input: payload.text,
      variables: { ...variables, canonical },
      places,
    });
    if ("rows" in answer) return answer.rows.map((row) => row.map((json) => json && JSON.parse(json)));
    const suspects = expressions.filter((_, index) => index === (answer.at ?? index));
    const names = suspects.map(([name]) => `"${name}"`).join(" or ");
    throw new Interruption(fail("rule-failed", `the expression for ${names}: ${answer.error}`));
  }
}

/** A place that stands for no line gets the sum of all. */
function discountsOf({ entity, payload }: Input, places: Place[]): (string | undefined)[] {
  const [sent, canonical] = [valuesAt(payload.value, ["line_items"]), valuesAt(entity, ["line_items"])];
  const all = sent.map((line, index) => allocatedDiscount(line, canonical[index] ?? line));
  return places.map(
    ({ line }) => printValues(valuesAt(line === undefined ? all : all[line], []), "money") || undefined,
  );
}

/** The canonical entity comes first, so that its names mean the same for every provider. It has only parts of objects. */
function follow({ entity, payload }: Input, steps: string[], line?: number): unknown {
  const canonical = valuesAt(entity, steps).some(isRecord) ? undefined : readPath(entity, steps, line);
  return canonical ?? readPath(payload.value, steps, line);
}
