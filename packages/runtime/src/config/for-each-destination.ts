import { isDeepStrictEqual } from "node:util";
import { type DestinationOf, type DestinationType, destinationsOfType } from "@cartwire/contracts";
import type { Context } from "../context.ts";
import type { Scope } from "../scope.ts";

/** Keeps one scope running for each destination of a type. One whose settings change is started afresh. */
export function forEachDestination<Type extends DestinationType>(
  context: Context,
  type: Type,
  start: (context: Context, destination: DestinationOf<Type>) => void,
): void {
  const running = new Map<string, { destination: DestinationOf<Type>; scope: Scope }>();
  context.config.follow(context.scope, (config) => {
    const wanted = destinationsOfType(config, type);

    for (const [id, { destination, scope }] of running) {
      if (wanted.some((candidate) => isDeepStrictEqual(candidate, destination))) continue;
      running.delete(id);
      context.scope.spawn(() => scope.close());
    }
    for (const destination of wanted.filter(({ id }) => !running.has(id))) {
      const scope = context.scope.child();
      running.set(destination.id, { destination, scope });
      start({ ...context, scope, log: context.log.child({ destination: destination.id }) }, destination);
    }
  });
}
