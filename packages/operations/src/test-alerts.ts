import { ALERT_TEST_JOB, ChannelResult } from "@cartwire/contracts";
import { runJob } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { operation } from "./operation.ts";

export const testAlerts = operation({
  summary: "Send a test alert by every configured channel, and say how each has gone.",
  access: "admin",
  input: z.strictObject({}),
  output: z.object({ channels: z.array(ChannelResult) }),
  async run(session) {
    await audit(session, "alerts test", {});
    return { channels: await runJob(session.broker, ALERT_TEST_JOB, { actor: session.actor }) };
  },
});
