import { type BucketSpec, contractOf, DAY, isoTime, SECOND, smallLimits } from "@cartwire/contracts";
import { API, BadRequest, perform, type Session } from "@cartwire/operations";
import { type Context, withLease } from "@cartwire/runtime";
import { z } from "zod";

/** By then every service has heard that the destination is live. */
const SETTLE_MS = 2 * SECOND;
const EVENTS = ["customer.*", "outside.*"];

const CatchUp = z.object({
  wentLiveAt: z.string(),
  /** How many of the families have been replayed, and where the next one stands. */
  finished: z.number(),
  run: z.string().optional(),
  cursor: z.string().optional(),
});

export const CATCH_UPS: BucketSpec<z.infer<typeof CatchUp>> = {
  name: "catch_ups",
  description: "How far each destination that has left shadow mode has had that time's customers.",
  value: CatchUp,
  limits: () => smallLimits(400 * DAY),
};

/**
 * Replays the customers of a shadow period to each destination that holds consent, once it is live. Nobody could
 * tell which opt-outs the other system has missed, and these destinations take a repeat without harm.
 */
export async function catchUpAfterShadow(context: Context, session: Session): Promise<void> {
  const { broker, clock, config, scope, settings } = context;
  for (const destination of config.current.destinations.filter((one) => contractOf(one).holdsConsent)) {
    const { id, shadow } = destination;
    const { since, until: wentLiveAt } = config.shadowPeriod(id) ?? {};
    const liveMs = clock.now() - Date.parse(wentLiveAt ?? "");
    if (shadow || !wentLiveAt || liveMs < SETTLE_MS || liveMs > settings.CARTWIRE_RETENTION_DAYS * DAY)
      continue;
    const bucket = await broker.bucket(CATCH_UPS);
    async function read(): Promise<z.infer<typeof CatchUp>> {
      const stored = (await bucket.get(id))?.value;
      return stored && stored.wentLiveAt === wentLiveAt
        ? stored
        : { wentLiveAt: wentLiveAt ?? "", finished: 0 };
    }
    if ((await read()).finished === EVENTS.length) continue;

    await withLease(context, `catch-up.${id}`, async (lost) => {
      const until = isoTime(Date.parse(wentLiveAt) + SETTLE_MS);
      let state = await read();
      while (state.finished < EVENTS.length && !lost.aborted && !scope.signal.aborted) {
        const { finished, cursor, run } = state;
        const request = {
          since,
          until,
          event: EVENTS[finished],
          destination: id,
          confirm: true,
          cursor,
          run,
        };
        const page = await perform(session, API.replay, request).catch((error: unknown) => {
          // Nothing leads to it, so it has missed nothing.
          if (error instanceof BadRequest) return { run: undefined, next: undefined };
          throw error;
        });
        state = page.next
          ? { ...state, run: page.run, cursor: page.next }
          : { wentLiveAt, finished: finished + 1 };
        await bucket.put(id, state);
      }
    });
  }
}
