import { parentPort, workerData } from "node:worker_threads";
import type { Files } from "@cartwire/contracts/deltas";
import { InputError, type SplitOptions, splitTable } from "@cartwire/tables";
import type { FileStore } from "./stores/file-store.ts";
import { folderStore } from "./stores/folder-store.ts";

export interface Task {
  files: Files;
  path: string;
  options: SplitOptions;
}

export type TaskResult =
  { values: string[]; rows: number; encoding: string } | { problem: string; line?: number };

async function openStore({ s3, folder }: Files): Promise<FileStore> {
  return s3 ? (await import("./stores/s3-store.ts")).s3Store(s3) : folderStore(folder);
}

/** The whole life of a thread: read, split and publish one file. A fault other than in the file ends it with an error. */
export async function serveSplitTask(): Promise<void> {
  const { files, path, options }: Task = workerData;
  const reply = (result: TaskResult): void => parentPort?.postMessage(result);
  try {
    const store = await openStore(files);
    const { parts, encoding } = await splitTable(await store.read(path), options);
    await store.publish(path, parts);
    reply({
      values: parts.map(({ value }) => value),
      rows: parts.reduce((sum, { rows }) => sum + rows, 0),
      encoding,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ problem: error.message, line: error.line });
  }
}
