import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readlinkSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findNatsServer } from "@cartwire/embedded-nats";

/** Tells the inner run which namespaces are the machine's. */
const OUTSIDE = "CARTWIRE_CHAOS_OUTSIDE";
/** The shell stays as process 1, which has to reap orphans. */
const INIT = 'ip link set lo up && "$@"; exit $?';

const namespaces = (): string[] => ["net", "mnt"].map((kind) => readlinkSync(`/proc/self/ns/${kind}`));

export function isIsolated(): boolean {
  const outside = process.env[OUTSIDE]?.split(" ");
  return outside?.length === 2 && namespaces().every((own) => !outside.includes(own));
}

export function demandIsolation(): void {
  if (!isIsolated()) throw new Error("mounts and links are made only in the run's own namespaces");
}

/**
 * Runs this command again in network, mount and process namespaces of its own, and gives whether it passed.
 * However either process ends, the kernel then kills everything in there, and its mounts, loop devices and
 * links go with it.
 */
export async function rerunIsolated(): Promise<boolean> {
  // There is no way out of the namespace to fetch it by.
  await findNatsServer();
  const scratch = mkdtempSync(join(tmpdir(), "cartwire-chaos-"));
  const unshare = ["unshare", "--net", "--mount", "--propagation=private", "--pid", "--mount-proc"];
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(
    "setpriv",
    ["--pdeathsig=KILL", ...unshare, "--kill-child", "sh", "-c", INIT, "sh", ...command],
    { stdio: "inherit", env: { ...process.env, TMPDIR: scratch, [OUTSIDE]: namespaces().join(" ") } },
  );
  process.once("exit", () => {
    child.kill("SIGKILL");
    if (!process.env.KEEP_LOGS) rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  });
  const [code] = await once(child, "exit");
  return code === 0;
}
