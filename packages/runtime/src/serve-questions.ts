import {
  CHECK_MAPPING,
  expressionsOf,
  FORESEE_SKIP,
  formatPath,
  IS_RUNNING,
  type Problem,
  ROUTER_QUEUE,
  withExpression,
} from "@cartwire/contracts";
import { Interruption } from "./consume/outcome.ts";
import type { Context } from "./context.ts";
import { answerQuestions } from "./questions.ts";
import type { Service } from "./service.ts";

/** The names under which a service is asked. */
export function askedAs({ name, destinations = [] }: Service): string[] {
  const types = destinations.map(({ schema }) => (schema as unknown as TypedSchema).shape.type.value);
  return name === ROUTER_QUEUE ? [name] : types;
}

interface TypedSchema {
  shape: { type: { value: string } };
}

const wordsOf = ({ path, cause, remedy }: Problem): string =>
  `${formatPath(path.slice(2))}: ${cause}. ${remedy}`;

/** Lets the console ask what only a service's own code can tell. */
export function serveQuestions(context: Context, service: Service): void {
  const { config } = context;
  for (const whom of askedAs(service)) {
    answerQuestions(context, whom, IS_RUNNING, () => true as const);

    answerQuestions(context, whom, CHECK_MAPPING, async ({ destination, place, source }) => {
      await config.refresh();
      const expression = expressionsOf(config.current, destination).find((one) => one.place === place);
      if (!expression) throw new Error(`${place} is not in the configuration.`);
      const known = ((await service.checkConfig?.(config.current)) ?? []).map(wordsOf);
      const found = (await service.checkConfig?.(withExpression(config.current, expression, source))) ?? [];
      return found
        .map((problem) => ({ text: wordsOf(problem), isWarning: problem.isWarning === true }))
        .filter(({ text, isWarning }) => !isWarning || !known.includes(text));
    });

    answerQuestions(context, whom, FORESEE_SKIP, async (routed) => {
      const outcome = await service
        .foresee?.(context, routed)
        .catch((error: unknown) => (error instanceof Interruption ? error.outcome : Promise.reject(error)));
      return outcome?.reason ?? null;
    });
  }
}
