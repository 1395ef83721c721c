import { MINUTE } from "@cartwire/contracts";
import { z } from "zod";
import { MAX_MINUTES } from "./backlogs.ts";
import { operation } from "./operation.ts";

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
    const first = Math.floor(clock.now() / MINUTE) - minutes + 1;
    const counts = await index.countsFrom(first);
    const points = Array.from({ length: minutes }, (_, offset) => first + offset).map((minute) => ({
      at: minute * MINUTE,
      ...(counts.get(minute) ?? { received: 0, delivered: 0, failed: 0 }),
      backlog: history?.backlog.get(minute) ?? null,
    }));
    return { points };
  },
});
