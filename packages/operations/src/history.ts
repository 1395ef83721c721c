import { MINUTE } from "@cartwire/contracts";
import type { Broker, Clock } from "@cartwire/runtime";
import { z } from "zod";
import { operation } from "./operation.ts";
import { queueNames, waitingIn } from "./status.ts";

const MAX_MINUTES = 24 * 60;

/** The highest backlog of each minute. It is sampled, so it starts when the console does. */
export class History {
  readonly backlog = new Map<number, number>();

  async sample(broker: Broker, clock: Clock): Promise<void> {
    const backlogs = await Promise.all((await queueNames(broker)).map((queue) => waitingIn(broker, queue)));
    const minute = Math.floor(clock.now() / MINUTE);
    this.backlog.set(
      minute,
      Math.max(
        this.backlog.get(minute) ?? 0,
        backlogs.reduce((sum, { waiting }) => sum + waiting, 0),
      ),
    );
    for (const old of this.backlog.keys()) if (old < minute - MAX_MINUTES) this.backlog.delete(old);
  }
}

export const history = operation({
  summary: "Throughput and backlog, minute by minute.",
  access: "read",
  input: z.strictObject({
    minutes: z.coerce.number<number | string>().int().min(2).max(MAX_MINUTES).default(60),
  }),
  output: z.object({
    points: z.array(
      z.object({
        at: z.number(),
        received: z.number(),
        delivered: z.number(),
        failed: z.number(),
        backlog: z.number().nullable(),
      }),
    ),
  }),
  async run({ index, clock, history }, { minutes }) {
    await index.catchUp();
    const first = Math.floor(clock.now() / MINUTE) - minutes + 1;
    const points = Array.from({ length: minutes }, (_, offset) => first + offset).map((minute) => ({
      at: minute * MINUTE,
      ...(index.perMinute.get(minute) ?? { received: 0, delivered: 0, failed: 0 }),
      backlog: history?.backlog.get(minute) ?? null,
    }));
    return { points };
  },
});
