import { decodeFrame, destinationsOfType, RoutedEnvelope, stagedOrdersStream } from "@cartwire/contracts";
import { S3_ARCHIVE_CONTRACT } from "@cartwire/contracts/s3-archive";
import { consume, done, forEachDestination, type Preview, type Service, shadowed } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { lineOf } from "./layout.ts";
import { OPEN_BATCHES, PLACES } from "./records.ts";

// These two bring the AWS SDK, which a system without an archive has no use for.
const loadDiagnose = () => import("./diagnose.ts");
const loadSchedule = () => import("./schedule.ts");

function previewOf(head: RoutedEnvelope, json: string): Preview[] {
  return [{ what: "this line", text: lineOf(head, json).trimEnd() }];
}

export const service: Service = {
  name: "s3-archive",
  destinations: [S3_ARCHIVE_CONTRACT],
  access: { owns: [OPEN_BATCHES, PLACES], stages: true },
  deployment: { callsPartners: true, memory: { requestMi: 256, limitGi: 1 } },
  alerts: ALERTS,
  preview: async ({ destination, head, json }) =>
    destination.type === "s3" ? previewOf(head, json) : undefined,
  diagnose: ({ config }, { write = false }) =>
    destinationsOfType(config.current, "s3").map(async (archive) =>
      (await loadDiagnose()).diagnose(archive, write),
    ),
  start(context) {
    forEachDestination(context, "s3", (context, archive) => {
      if (!archive.shadow)
        context.scope.spawn(async () => (await loadSchedule()).scheduleBatches(context, archive));
      consume(context, {
        queue: archive.id,
        read: (data) => decodeFrame(RoutedEnvelope, data),
        async handle({ head, body }, { id, data }) {
          if (archive.shadow) return shadowed(previewOf(head, body.toString()));
          await context.broker.publish(stagedOrdersStream(archive.id), head.store, data, { id });
          return done("staged");
        },
      });
    });
  },
};
