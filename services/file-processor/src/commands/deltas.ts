import { randomUUID } from "node:crypto";
import { count, report, table } from "@cartwire/commands/output";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { decodeJson, MEBIBYTE } from "@cartwire/contracts";
import { DELTA_JOB, DELTA_QUEUE, Delta } from "@cartwire/contracts/deltas";
import { audit } from "@cartwire/operations";
import { enqueue, runJob } from "@cartwire/runtime";

interface SubmitOptions extends RemoteOptions {
  region?: string;
  date?: string;
}

async function deltaFrom(filePaths: string[], { region, date }: SubmitOptions): Promise<Delta> {
  const [file = ""] = filePaths;
  const isMessage = !region && !date && filePaths.length === 1;
  if (!isMessage && !(region && date))
    throw new Error("Give --region and --date, or one JSON file that holds the message.");
  try {
    const json = isMessage
      ? plainText(await readBytes(file, MEBIBYTE), file).text
      : JSON.stringify({ region, deltaDate: date, filePaths });
    return decodeJson(Delta, Buffer.from(json));
  } catch (error) {
    throw new Error(`${isMessage ? file : "The delta is not valid"}: ${(error as Error).message}`);
  }
}

export async function submit(paths: string[], options: SubmitOptions): Promise<void> {
  const delta = await deltaFrom(paths, options);
  await withRemote(options, async (remote) => {
    await audit(remote, "files submit", { region: delta.region, date: delta.deltaDate });
    await enqueue(remote.broker, DELTA_QUEUE, JSON.stringify(delta), randomUUID());
  });
  report(
    options,
    delta,
    () => `Submitted ${delta.region} ${delta.deltaDate}, with ${count(delta.filePaths.length, "file")}.`,
  );
}

export function regions(options: RemoteOptions, skip?: { region: string; date: string }): Promise<void> {
  return withRemote(options, async (remote) => {
    const found = await runJob(remote.broker, DELTA_JOB, { skip });
    if (skip) await audit(remote, "files skip", skip);
    const rows = found.map(({ region, nextDelta = "any", skipped }) => [
      region,
      nextDelta,
      skipped.slice(-5).join(" ") || undefined,
    ]);
    report(options, found, () => table(["REGION", "NEXT DELTA", "LAST SKIPPED"], rows));
  });
}
