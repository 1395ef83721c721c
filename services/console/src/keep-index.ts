import { MINUTE, SECOND } from "@cartwire/contracts";
import { removeOvertakenLetters, type Session, sampleBacklogs } from "@cartwire/operations";
import { type Context, sleep } from "@cartwire/runtime";

/** Keeps the index near the streams' ends, so that nobody waits for it. Its trouble is no reason to be unready. */
export function keepIndex({ scope, log }: Context, session: Session): void {
  const { index } = session;
  // Apart, since the records may be in a database that is down.
  for (const work of [
    () => index.catchUp(),
    () => index.prepareErasures(),
    () => sampleBacklogs(session),
    () => removeOvertakenLetters(session),
  ])
    scope.every(5 * SECOND, () =>
      work().catch((error: unknown) => {
        if (!scope.signal.aborted) log.warn({ error }, "the search index is falling behind");
        return sleep(MINUTE, scope.signal);
      }),
    );
  scope.onClose(() => index.close());
}
