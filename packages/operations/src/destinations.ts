import { setPaused } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { BadRequest, type Operation, operation, suggestDestination } from "./operation.ts";

const Input = z.strictObject({ destination: z.string().max(255) });
const Output = Input.extend({ paused: z.boolean() });

export function pausing(paused: boolean): Operation<typeof Input, typeof Output> {
  return operation({
    summary: paused
      ? "Hold a destination's events back. They wait, and spend no attempts."
      : "Let a paused destination go on.",
    access: "admin",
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
