import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { digestOf } from "@cartwire/contracts";
import type { Files, Region } from "@cartwire/contracts/deltas";
import { type Context, describeError } from "@cartwire/runtime";
import { InputError } from "@cartwire/tables";
import pMap from "p-map";
import { z } from "zod";
import { planFile } from "./plan.ts";
import type { Task, TaskResult } from "./worker.ts";

const PROGRESS = { name: "deltaFiles", key: "id" };

const FileResult = z.object({
  path: z.string(),
  values: z.array(z.string()),
  rows: z.number(),
  encoding: z.string().optional(),
});
type FileResult = z.infer<typeof FileResult>;

interface Failure {
  detail: string;
  /** The file store is at fault, and not the file. */
  isOutage: boolean;
}

/** One attempt at one delta. */
export interface Run {
  files: Files;
  region: Region;
  day: number;
  paths: string[];
  signal: AbortSignal;
}

function progressId({ region, day }: Run, path: string): string {
  return digestOf(region.id, String(day), path);
}

/** Splits every file that no earlier attempt has finished. One file's failure does not stop the others. */
export async function splitFiles(
  context: Context,
  worker: URL,
  run: Run,
): Promise<{ results: FileResult[]; failures: Failure[] }> {
  const progress = context.catalog.collection(PROGRESS);
  // In the folder itself where there is one, so that a rename can publish a part.
  const area = run.files.s3
    ? join(tmpdir(), `cartwire-${digestOf(context.settings.NATS_URL ?? "")}`)
    : join(run.files.folder, ".cartwire");
  const staging = join(area, run.region.id);
  const failures: Failure[] = [];

  async function one(path: string): Promise<FileResult[]> {
    const id = progressId(run, path);
    const earlier = await progress.get(id);
    if (earlier) return [FileResult.parse(earlier.value)];
    try {
      const options = { ...planFile(run.files, run.region, path), staging: join(staging, randomUUID()) };
      const result = { path, ...(await inThread(worker, { files: run.files, path, options }, run.signal)) };
      await progress.put({ id, ...result }, 0);
      return [result];
    } catch (error) {
      const isInput = error instanceof InputError;
      failures.push({
        detail: isInput ? error.at(path) : `${path}: ${describeError(error)}`,
        isOutage: !isInput,
      });
      return [];
    }
  }

  // What a killed process left here is nobody's: the region's lease is ours.
  await rm(staging, { recursive: true, force: true });
  return { results: (await pMap(run.paths, one, { concurrency: run.files.parallelFiles })).flat(), failures };
}

export async function forgetProgress({ catalog }: Context, run: Run): Promise<void> {
  for (const path of run.paths) await catalog.collection(PROGRESS).delete(progressId(run, path));
}

async function inThread(file: URL, task: Task, signal: AbortSignal): Promise<Omit<FileResult, "path">> {
  signal.throwIfAborted();
  await mkdir(task.options.staging, { recursive: true, mode: 0o700 });
  const worker = new Worker(file, { workerData: task, execArgv: [] });
  try {
    const [result]: TaskResult[] = await once(worker, "message", { signal });
    if (!result || "problem" in result) throw new InputError(result?.problem ?? "", result?.line);
    return result;
  } finally {
    await worker.terminate();
    await rm(task.options.staging, { recursive: true, force: true });
  }
}
