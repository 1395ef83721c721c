import { decodeJson, SEARCH_SUBJECT } from "@cartwire/contracts";
import { API, type Operation, perform, type Session, Sought } from "@cartwire/operations";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";

const Search = z.object({ name: z.enum(["events", "events/show", "locate"]), input: z.unknown() });

/** Lends commands this process's index. An empty answer makes the command search by itself, and so see the error. */
export function serveSearches({ broker, scope }: Context, session: Session): void {
  const subscription = broker.connection.subscribe(SEARCH_SUBJECT, {
    queue: "console",
    callback: (_error, request) =>
      scope.spawn(async () => {
        try {
          const { name, input } = decodeJson(Search, request.data);
          const answer =
            name === "locate"
              ? session.index.locate(Sought.parse(input))
              : perform(session, API[name] as Operation, input);
          request.respond(JSON.stringify(await answer));
        } catch {
          request.respond();
        }
      }),
  });
  scope.onClose(() => subscription.unsubscribe());
}
