import { execFileSync, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CARTWIRE = fileURLToPath(new URL("../../cli/dist/cartwire.js", import.meta.url));

export interface Measured {
  seconds: number;
  peakMb: number;
}

/** Wall time from start to exit, and the kernel's high-water mark of resident memory. Linux only. */
export async function measure(
  command: string,
  args: string[],
  options: Pick<SpawnOptions, "cwd" | "env"> = {},
): Promise<Measured> {
  const startedAt = performance.now();
  const child = spawn(command, args, { ...options, stdio: ["ignore", "ignore", "inherit"] });
  let peakKb = 0;
  const watch = setInterval(() => {
    const status = existsSync(`/proc/${child.pid}/status`)
      ? readFileSync(`/proc/${child.pid}/status`, "utf8")
      : "";
    peakKb = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? peakKb);
  }, 20);
  const [code] = await once(child, "exit").finally(() => clearInterval(watch));
  if (code !== 0) throw new Error(`${command} exited with ${code}`);
  return { seconds: (performance.now() - startedAt) / 1000, peakMb: (peakKb * 1024) / 1e6 };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN;
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

/** Each in turn, three times unless `ROUNDS` says otherwise, so that a slow minute hits them all. */
export async function interleaved<T>(
  contenders: Record<string, () => Promise<T>>,
  rounds = Number(process.env.ROUNDS ?? 3),
): Promise<Record<string, T[]>> {
  const results: Record<string, T[]> = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, run] of Object.entries(contenders))
      results[name] = [...(results[name] ?? []), await run()];
  return results;
}

export function cacheFolder(...names: string[]): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "cartwire", ...names);
}

/** Peers are large, so they are installed on first use and not with the workspace. Gives their folder. */
export function installPeer(...packages: string[]): string {
  const folder = cacheFolder("peers", packages.join("+"));
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, "package-lock.json")))
    execFileSync("npm", ["install", "--prefix", folder, "--ignore-scripts", "--loglevel=error", ...packages]);
  return folder;
}

/** Prints a target beside what was measured, and gives whether it is met. */
export function target(description: string, measured: string, met: boolean): boolean {
  console.log(`${met ? "met   " : "MISSED"}  ${description}: ${measured}`);
  return met;
}
