import { decodeFrame, REJECTED, Rejection } from "@cartwire/contracts";
import { type Retaken, retake } from "@cartwire/intake";
import { z } from "zod";
import { audit } from "./audit.ts";
import { list } from "./dead-letters.ts";
import { continued, operation, page, paging, text } from "./operation.ts";
import { scan } from "./scan.ts";
import { headsOf } from "./stream-heads.ts";

const PAGE_REQUESTS = 200;

export const rejectedHeads = headsOf(REJECTED, "newest", (data) => {
  const { store, reason, receivedAt } = decodeFrame(Rejection, data).head;
  return { store, reason, receivedAt };
});

export const listRejected = operation({
  summary: "List requests from unknown shops or with a bad signature.",
  access: "read",
  input: z.strictObject({ reason: text, store: text, ...paging }),
  output: page(Rejection.omit({ request: true }).extend({ id: z.number() })),
  run: ({ broker }, input) => list(broker, REJECTED, Rejection, input),
});

const Input = z.strictObject({ store: text, cursor: paging.cursor });

/** A request is removed only once it is in the inbox, so after an interruption the rest is still there. */
export const retryRejected = operation({
  summary:
    "Verify rejected requests with today's secrets, and take in the genuine ones. Call it until `next` is absent.",
  access: "admin",
  input: Input,
  output: z.object({
    stored: z.number(),
    deadLetters: z.number().describe("Genuine, and refused for their content."),
    unproven: z.number(),
    incomplete: z.number().describe("Not kept whole, and so not verified."),
    ...continued,
  }),
  async run(session, { store, cursor }) {
    const { broker } = session;
    const counts: Record<Retaken, number> = { stored: 0, deadLetters: 0, unproven: 0, incomplete: 0 };
    const rest = await session.inContext(async (context) => {
      if (!cursor) await audit(session, "dead-letters retry --rejected", { store });
      await context.config.refresh();
      return scan(broker, { stream: REJECTED, cursor, most: PAGE_REQUESTS }, async ({ seq, data }) => {
        const result = await retake(context, decodeFrame(Rejection, data), store);
        if (result === "stored" || result === "deadLetters") await broker.erase(REJECTED.name, seq);
        if (result) counts[result] += 1;
        return undefined;
      });
    });
    return { ...counts, ...rest };
  },
});

export const discardRejected = operation({
  summary: "Delete rejected requests. Call it until `next` is absent.",
  access: "admin",
  input: Input,
  output: z.object({ discarded: z.number(), ...continued }),
  async run(session, { store, cursor }) {
    const { broker } = session;
    if (!cursor) await audit(session, "dead-letters discard --rejected", { store });
    let discarded = 0;
    const rest = await scan(
      broker,
      { stream: REJECTED, cursor, most: PAGE_REQUESTS },
      async ({ seq, data }) => {
        if (!store || decodeFrame(Rejection, data).head.store === store)
          discarded += Number(await broker.erase(REJECTED.name, seq));
        return undefined;
      },
    );
    return { discarded, ...rest };
  },
});
