import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

export async function until(what: string, isSo: () => unknown, patienceMs = 120_000): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`waited in vain for ${what}`);
    await setTimeout(50);
  }
}

export function answers(url: string): Promise<boolean> {
  return fetch(url, { signal: AbortSignal.timeout(2000) }).then(
    (response) => response.arrayBuffer().then(() => response.ok),
    () => false,
  );
}

/** `VmRSS` is now, and `VmHWM` the peak. Linux only. */
export function megabytesOf(pid: number | undefined, field: "VmRSS" | "VmHWM"): number {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return Math.round((Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6);
}

/** User and system time so far, which the kernel counts in hundredths of a second. Linux only. */
export function cpuMsOf(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

const running = new Set<ChildProcess>();
process.once("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});
// Without a handler, a signal would skip the line above.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

/** A child that logs to a file, and does not outlive this process. */
export class Process {
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;

  constructor(command: string, args: string[], log: string, env: Record<string, string | undefined> = {}) {
    const out = openSync(log, "a");
    const { PATH, HOME, XDG_CACHE_HOME } = process.env;
    this.child = spawn(command, args, {
      env: { PATH, HOME, XDG_CACHE_HOME, ...env },
      stdio: ["ignore", out, out],
    });
    closeSync(out);
    running.add(this.child);
    this.ended = once(this.child, "exit").finally(() => running.delete(this.child));
  }

  get isAlive(): boolean {
    return running.has(this.child);
  }

  get cpuMs(): number {
    return this.isAlive ? cpuMsOf(this.child.pid) : 0;
  }

  megabytes(field: "VmRSS" | "VmHWM"): number {
    return megabytesOf(this.child.pid, field);
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    this.child.kill(signal);
    await this.ended;
  }
}
