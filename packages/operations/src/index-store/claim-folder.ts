import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { mkdir, readdir, rm, symlink } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** A socket's whole path may have 104 bytes on macOS. */
const MAX_FOLDER_BYTES = 80;
const OWNER = /^owner-[0-9a-f]{8}$/;

function isAlive(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, "connect")
    .then(
      () => true,
      ({ code }: NodeJS.ErrnoException) => code !== "ECONNREFUSED" && code !== "ENOENT",
    )
    .finally(() => socket.destroy());
}

/**
 * Makes this process the folder's only user, and gives the way to let go. Undefined if another has it.
 * Each claimant listens on a socket in it, and only then looks for others. The kernel ends that with the process,
 * and unlike a process id it means the same in every container that has the folder.
 */
export async function claimFolder(folder: string): Promise<(() => void) | undefined> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const own = `owner-${randomBytes(4).toString("hex")}`;
  const near = Buffer.byteLength(folder) > MAX_FOLDER_BYTES ? join(tmpdir(), `cartwire-${own}`) : folder;
  const server = createServer((socket) => socket.destroy()).unref();
  const release = (): void => {
    server.close();
    rmSync(join(folder, own), { force: true });
  };
  try {
    if (near !== folder) await symlink(resolve(folder), near);
    await once(server.listen(join(near, own)), "listening");
    for (const other of (await readdir(folder)).filter((name) => OWNER.test(name) && name !== own)) {
      if (await isAlive(join(near, other))) return void release();
      await rm(join(folder, other), { force: true });
    }
    return release;
  } catch (error) {
    server.close();
    throw error;
  } finally {
    if (near !== folder) await rm(near, { force: true });
  }
}
