import { count, progressBar, report, table, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { Settings } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { cancelMigration, type MigrationProgress, migrateRecords } from "@cartwire/runtime";
import { loadServices } from "../services.ts";

const STEPS = {
  checking: "Checking that every service reaches MongoDB",
  switching: "Switching; work waits for a moment",
  freeing: "Freeing the buckets in KV",
};

async function perEntityBuckets(settings: Settings): Promise<string[]> {
  const declared = (await loadServices()).flatMap(({ access: { owns = [], shares = [] } = {} }) => [
    ...owns,
    ...shares,
  ]);
  return [
    ...new Set(declared.filter((spec) => spec.limits(settings).perEntity).map(({ name }) => name)),
  ].sort();
}

function describe(progress: MigrationProgress): string {
  if (progress.step !== "copying") return STEPS[progress.step];
  return `Copying ${progress.bucket} ${progressBar(progress.done, progress.total)}`;
}

export function migrate(options: RemoteOptions & { cancel?: boolean }): Promise<void> {
  return withRemote(options, async (remote) => {
    const { broker, settings } = remote;
    const names = await perEntityBuckets(settings);
    const stage = (await broker.records.look())?.stage;
    if (options.cancel) {
      if (stage === "copying" || stage === "switching")
        await audit(remote, "records migrate", { step: "cancel" });
      const cancelled = await cancelMigration(broker, names);
      return report(options, { cancelled }, () =>
        cancelled ? "Cancelled. The records stay in JetStream KV." : "No migration is under way.",
      );
    }

    if (!settings.MONGODB_URL)
      throw new Error(
        "Set MONGODB_URL, here and for every service, to the database that is to hold the records.",
      );
    if (stage !== "mongodb") await audit(remote, "records migrate", { step: "begin" });
    const { moved, counts } = await withProgress((show) =>
      migrateRecords(broker, names, (progress) => show(describe(progress))),
    );
    const buckets = Object.entries(counts).map(([bucket, records]) => ({ bucket, records }));
    const records = buckets.reduce((sum, one) => sum + one.records, 0);
    if (moved) await audit(remote, "records migrate", { step: "done", records });
    report(options, { moved, records, buckets }, () => {
      if (!moved) return "The records are in MongoDB already.";
      const rows = buckets.map((one) => [one.bucket, one.records]);
      return `${table(["BUCKET", "RECORDS"], rows, "No bucket had been used yet.")}
Moved ${count(records, "record")} to MongoDB; the counts of both sides agreed. The services use them there already. Set CARTWIRE_RECORDS=mongodb for their next start.`;
    });
  });
}
