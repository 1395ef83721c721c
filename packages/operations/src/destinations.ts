import { WorkHealth } from "@cartwire/contracts";
import { setPaused } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { assess } from "./health/assess.ts";
import { Concern, earliest } from "./health/concern.ts";
import { workAt } from "./health/facts.ts";
import { FileStatus } from "./health/files.ts";
import { BadRequest, type Operation, operation, suggestDestination } from "./operation.ts";
import { QueueStatus } from "./status.ts";

const Input = z.strictObject({ destination: z.string().max(255) });
const Output = Input.extend({ paused: z.boolean() });

export function pausing(paused: boolean): Operation<typeof Input, typeof Output> {
  return operation({
    summary: paused
      ? "Hold a destination's events back. They wait, and spend no attempts."
      : "Let a paused destination go on.",
    access: "admin",
    takesAnyId: true,
    input: Input,
    output: Output,
    async run(session, { destination }) {
      const known = (await session.outline()).destinations.map(({ id }) => id);
      if (!known.includes(destination))
        throw new BadRequest(
          `There is no destination "${destination}". ${await suggestDestination(session, destination, known)}`,
        );
      await audit(session, paused ? "pause" : "resume", { destination });
      await setPaused(session.broker, destination, paused);
      return { destination, paused };
    },
  });
}

export const showDestination = operation({
  summary: "How one destination, or one of Cartwire's own queues, is doing.",
  access: "read",
  input: Input,
  output: QueueStatus.extend({
    attention: z.array(Concern),
    lastError: z
      .object({
        at: z.string(),
        reason: z.string().optional(),
        detail: z.string().optional(),
        eventId: z.string().optional(),
      })
      .optional(),
    nextAttemptAt: z.string().optional(),
    staged: z.number().optional().describe("Set aside for a file or a batch."),
    attempts: WorkHealth.shape.recent.describe("The last exports of each store, or the last batches."),
    files: z.array(FileStatus),
  }),
  async run(session, { destination }) {
    const health = await assess(session);
    const own = health.queues.find(({ queue }) => queue === destination);
    if (!own) throw new BadRequest(`"${health.names.nameOf("destination", destination)}" is not in use.`);
    const attention = health.attention.filter((one) => one.destination === destination);
    const work = workAt(health, destination);
    const errors = [own, ...work].flatMap(({ lastError }) => lastError ?? []);
    return {
      ...own,
      attention,
      lastError: errors.sort((a, b) => b.at.localeCompare(a.at))[0],
      nextAttemptAt: earliest(attention.map(({ nextAttemptAt }) => nextAttemptAt)),
      attempts: work.flatMap(({ recent }) => recent).sort((a, b) => a.at.localeCompare(b.at)),
      files: health.files.filter((file) => file.destination === destination),
    };
  },
});
