import {
  type Config,
  decodeFrame,
  Envelope,
  ErasureNotice,
  type Problem,
  RoutedEnvelope,
  TOKENS,
} from "@cartwire/contracts";
import { ACTITO_CONTRACT, ACTITO_QUEUE, type Actito } from "@cartwire/contracts/actito";
import { REMINDER_VIEWS, remindedCarts } from "@cartwire/contracts/shoppers";
import { INSTALLS } from "@cartwire/contracts/shops";
import { checkFields, Mapper } from "@cartwire/mapping";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { checkLogin } from "@cartwire/sftp";
import { ALERTS } from "./alerts.ts";
import { scheduleBatches } from "./bulk/schedule.ts";
import { ActitoClient } from "./client.ts";
import { commands } from "./commands/index.ts";
import { deleteProfiles } from "./delete-profiles.ts";
import { deliver, foresee } from "./deliver.ts";
import { diagnose } from "./diagnose.ts";
import { preview } from "./preview.ts";
import { CURSORS, KNOWN } from "./records.ts";
import { targetOf } from "./tables.ts";
import { writeBack } from "./write-back.ts";

const Head = RoutedEnvelope.or(ErasureNotice);

async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, destination] of destinations.entries()) {
    if (destination.type !== "actito") continue;
    for (const [table, fields] of Object.entries(destination.fields ?? {})) {
      const target = targetOf(destination, table as keyof Actito["tables"]);
      problems.push(...(await checkFields(["destinations", index, "fields", table], fields, target)));
    }
    if (destination.mode !== "sftp") continue;
    const own = destination.sftp
      ? await checkLogin(destination.sftp)
      : [{ path: ["mode"], cause: "there is no sftp block", remedy: "Add one." }];
    problems.push(...own.map((problem) => ({ ...problem, path: ["destinations", index, ...problem.path] })));
  }
  return problems;
}

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "actito-adapter",
    destinations: [ACTITO_CONTRACT],
    queues: [ACTITO_QUEUE],
    access: {
      owns: [KNOWN, CURSORS, remindedCarts("actito")],
      reads: REMINDER_VIEWS,
      shares: [TOKENS, INSTALLS],
      handsTo: [ACTITO_QUEUE],
      stages: true,
    },
    deployment: { callsPartners: true },
    alerts: ALERTS,
    commands,
    checkConfig,
    foresee,
    preview: (sample) => preview(mapper, sample),
    diagnose,
    start(context) {
      context.scope.onClose(() => mapper.close());
      forEachDestination(context, "actito", (context, destination) => {
        const client = new ActitoClient(context, destination);
        if (!destination.shadow) scheduleBatches(context, client);
        consume(context, {
          queue: destination.id,
          // At 100 calls a minute, a long order takes minutes. Each call has its own deadline.
          longRunning: true,
          concurrency: destination.mode === "realtime" ? destination.concurrentCalls : undefined,
          read: (data) => decodeFrame(Head, data),
          handle: ({ head, body }, delivery) =>
            "destination" in head
              ? deliver({ ...context, mapper }, client, { head, body }, delivery)
              : deleteProfiles(context, client, { head, body }, delivery),
        });
      });
      consume(context, {
        queue: ACTITO_QUEUE,
        read: (data) => decodeFrame(Envelope, data),
        handle: (frame, delivery) => writeBack(context, frame, delivery),
      });
    },
  };
}
