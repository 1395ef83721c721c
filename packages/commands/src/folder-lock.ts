import { spawn } from "node:child_process";
import { once } from "node:events";
import { type FileHandle, mkdir, open } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { SECOND } from "@cartwire/contracts";
import { sleep } from "@cartwire/runtime";

/** Enough for a holder that is just ending. */
const PATIENCE_MS = 5 * SECOND;

/**
 * Node has no flock(2), so a child makes the call on a descriptor that it shares with this process, where the
 * lock then stays. Each exits 1 in silence if the lock is held. Linux has the first, and macOS the second.
 */
const LOCKERS: [string, ...string[]][] = [
  ["flock", "-n", "0"],
  ["perl", "-MFcntl=:flock", "-e", "flock(STDIN, LOCK_EX | LOCK_NB) or $!{EWOULDBLOCK} ? exit 1 : die $!"],
];

async function tryLock({ fd }: FileHandle, folder: string): Promise<boolean> {
  for (const [command, ...args] of LOCKERS) {
    const child = spawn(command, args, { stdio: [fd, "ignore", "pipe"], env: { PATH: process.env.PATH } });
    const ended = await Promise.all([once(child, "close"), child.stderr && text(child.stderr)]).catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT") throw error;
      },
    );
    if (!ended) continue;
    const [[code], complaint] = ended;
    if (code !== 0 && complaint) throw new Error(`Cannot lock ${folder} (${complaint.trim()}).`);
    return code === 0;
  }
  throw new Error(`Cannot lock ${folder}: neither flock nor perl is on PATH.`);
}

/**
 * The kernel's lock on the folder itself, or undefined if another process has it. It lasts until the handle and
 * every inherited copy are closed, so a frozen holder keeps it and a dead one does not. It needs no room on the disk.
 */
export async function holdFolder(folder: string): Promise<FileHandle | undefined> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const handle = await open(folder, "r");
  let held = false;
  try {
    const deadline = Date.now() + PATIENCE_MS;
    for (held = await tryLock(handle, folder); !held && Date.now() < deadline; ) {
      await sleep(200);
      held = await tryLock(handle, folder);
    }
    return held ? handle : undefined;
  } finally {
    if (!held) await handle.close();
  }
}
