import { MINUTE } from "@cartwire/contracts";
import { z } from "zod";
import { partsOf, queueNames, total } from "./backlogs.ts";
import { MAX_MINUTES, NO_COUNTS } from "./index-store/minutes.ts";
import { operation, text } from "./operation.ts";
import type { Session } from "./session.ts";

const MAX_POINTS = 1440;

const minutes = z.coerce.number<number | string>().int().max(MAX_MINUTES);

export const history = operation({
  summary: "Throughput, latency and backlog over time, of the whole system or of one destination.",
  access: "read",
  input: z.strictObject({
    minutes: minutes.min(2).default(60),
    step: minutes
      .min(1)
      .default(1)
      .describe("Minutes in each point. It is raised so that there are 1,440 at most."),
    destination: text,
  }),
  output: z.object({
    step: z.number(),
    points: z.array(
      z.object({
        at: z.number(),
        received: z.number(),
        delivered: z.number(),
        retried: z.number().describe("Attempts that a partner has failed, and that were made again."),
        failed: z.number().describe("Dead letters."),
        calls: z.number(),
        callMs: z.number().describe("The sum of those calls' times."),
        slowestMs: z.number(),
        backlog: z.number().nullable().describe("The highest sample. Null while no console ran."),
      }),
    ),
  }),
  async run({ index, clock }, { minutes, destination, ...wanted }) {
    const step = Math.max(wanted.step, Math.ceil(minutes / MAX_POINTS));
    const length = Math.ceil(minutes / step);
    const first = (Math.floor(clock.now() / MINUTE / step) - length + 1) * step;
    const all = await index.counts({ first, step });
    const own = destination ? await index.counts({ first, step, queue: destination }) : all;
    const points = Array.from({ length }, (_, point) => ({
      ...NO_COUNTS,
      ...own.get(point),
      at: (first + point * step) * MINUTE,
      backlog: own.get(point)?.backlog ?? (typeof all.get(point)?.backlog === "number" ? 0 : null),
    }));
    return { step, points };
  },
});

export async function sampleBacklogs({ broker, clock, index }: Session): Promise<void> {
  const read = async (queue: string): Promise<[string, number]> => [
    queue,
    total((await partsOf(broker, queue)).map(({ count }) => count)),
  ];
  const backlogs = await Promise.all((await queueNames(broker)).map(read));
  await index.noteBacklogs(Math.floor(clock.now() / MINUTE), new Map(backlogs));
}
