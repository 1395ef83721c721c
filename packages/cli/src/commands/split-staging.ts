import { rmdirSync, rmSync } from "node:fs";
import { mkdir, mkdtemp } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM"];

/** From `folder` up to `topmost`. */
function removeWhileEmpty(folder: string, topmost: string): void {
  try {
    for (let path = resolve(folder); path.startsWith(resolve(topmost)); path = dirname(path)) rmdirSync(path);
  } catch {
    // It holds something, perhaps another command's files.
  }
}

/** Lends `work` a hidden folder within `out`. If it fails or is interrupted, the folders that were made for it go too. */
export async function withStaging<T>(out: string, work: (staging: string) => Promise<T>): Promise<T> {
  const firstMade = await mkdir(out, { recursive: true });
  const staging = await mkdtemp(join(out, ".cartwire-"));
  let isDone = false;
  function cleanUp(): void {
    rmSync(staging, { recursive: true, force: true });
    if (firstMade && !isDone) removeWhileEmpty(out, firstMade);
  }
  const exit = (): never => process.exit(1);
  process.once("exit", cleanUp);
  for (const signal of SIGNALS) process.once(signal, exit);
  try {
    const result = await work(staging);
    isDone = true;
    return result;
  } finally {
    cleanUp();
    process.off("exit", cleanUp);
    for (const signal of SIGNALS) process.off(signal, exit);
  }
}
