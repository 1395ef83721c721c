import {
  ACTITO_QUEUE,
  type Config,
  decodeFrame,
  destinationsOfType,
  Envelope,
  type Problem,
  RoutedEnvelope,
} from "@cartwire/contracts";
import { consume, examine, forEachDestination, type Service } from "@cartwire/runtime";
import { checkLogin, diagnoseSftp } from "@cartwire/sftp";
import { scheduleBatches } from "./bulk/schedule.ts";
import { ActitoClient } from "./client.ts";
import { deliver } from "./deliver.ts";
import { writeBack } from "./write-back.ts";

async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, destination] of destinations.entries()) {
    if (destination.type !== "actito" || destination.mode !== "sftp") continue;
    const own = destination.sftp
      ? await checkLogin(destination.sftp)
      : [{ path: ["mode"], cause: "there is no sftp block", remedy: "Add one." }];
    problems.push(...own.map((problem) => ({ ...problem, path: ["destinations", index, ...problem.path] })));
  }
  return problems;
}

export const actitoAdapter: Service = {
  name: "actito-adapter",
  checkConfig,
  diagnose: (context) =>
    destinationsOfType(context.config.current, "actito").map((destination) =>
      destination.mode === "sftp" && destination.sftp
        ? diagnoseSftp(destination.id, destination.sftp, context.scope.signal)
        : examine(`${destination.id}: login`, "Check url and apiKey.", () =>
            new ActitoClient(context, destination).logIn().then(() => "Actito gives a token"),
          ),
    ),
  start(context) {
    forEachDestination(context, "actito", (context, destination) => {
      const client = new ActitoClient(context, destination);
      scheduleBatches(context, client);
      consume(context, {
        queue: destination.id,
        // At 100 calls a minute, a long order takes minutes. Each call has its own deadline.
        longRunning: true,
        concurrency: destination.mode === "realtime" ? destination.concurrentCalls : undefined,
        read: (data) => decodeFrame(RoutedEnvelope, data),
        handle: (frame, delivery) => deliver(context, client, frame, delivery),
      });
    });
    consume(context, {
      queue: ACTITO_QUEUE,
      read: (data) => decodeFrame(Envelope, data),
      handle: (frame, delivery) => writeBack(context, frame, delivery),
    });
  },
};
