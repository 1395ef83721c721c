import { decodeJson, SEARCH_SUBJECT } from "@cartwire/contracts";
import {
  API,
  BadRequest,
  NEEDS_INDEX,
  type Operation,
  perform,
  type Session,
  Sought,
} from "@cartwire/operations";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";

const Search = z.object({
  name: z.enum([...NEEDS_INDEX, "locate"]),
  input: z.unknown(),
  /** The command understands a refusal. An older one would take it for a result. */
  mayRefuse: z.boolean().optional(),
});

async function answer(
  session: Session,
  { name, input, mayRefuse }: z.infer<typeof Search>,
): Promise<unknown> {
  if (name === "locate") return session.index.locate(Sought.parse(input));
  return perform(session, API[name] as Operation, input).catch((error: unknown) =>
    mayRefuse && error instanceof BadRequest ? { refusal: error.message } : Promise.reject(error),
  );
}

/** Lends commands this process's index. An empty answer makes the command build its own. */
export function serveSearches({ broker, scope }: Context, session: Session): void {
  const subscription = broker.connection.subscribe(SEARCH_SUBJECT, {
    queue: "console",
    callback: (_error, request) =>
      scope.spawn(async () => {
        try {
          request.respond(JSON.stringify(await answer(session, decodeJson(Search, request.data))));
        } catch {
          request.respond();
        }
      }),
  });
  scope.onClose(() => subscription.unsubscribe());
}
