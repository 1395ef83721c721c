import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import type { Sftp } from "@cartwire/contracts";
import { examine, type Finding } from "@cartwire/runtime";
import { discard, remove, unlessRefused } from "./files.ts";
import { type Session, withSftp } from "./sftp-session.ts";
import { upload } from "./upload.ts";

const TEXT = Buffer.from(
  "A trial upload by `cartwire doctor --write`. It holds no data, and can be deleted.\r\n",
);

/** Adds to `left` the path of a file that it could not remove again, also if the upload fails. */
async function tryUpload(session: Session, folder: string, left: string[]): Promise<void> {
  const name = `cartwire-trial-${randomBytes(4).toString("hex")}.tmp`;
  const begun: string[] = [];
  try {
    await upload(session, folder, "keep", [
      { name, bytes: TEXT.length, content: () => [TEXT], created: (path) => begun.push(path) },
    ]);
  } catch (error) {
    for (const path of begun) if (!(await discard(session, path).catch(() => false))) left.push(path);
    throw error;
  }
  const path = posix.join(folder, name);
  await remove(session, path).catch((error: unknown) => {
    left.push(path);
    unlessRefused(error);
  });
}

/** With `folders` to write to, it uploads a harmless file into each, in the way that a real one would go. */
export async function diagnoseSftp(
  destination: string,
  sftp: Sftp,
  signal: AbortSignal,
  folders: string[] = [],
): Promise<Finding> {
  const subject = `${destination}: SFTP`;
  const login = await examine(subject, "Check host, port, hostKeys, and the account's key or password.", () =>
    withSftp(sftp, signal, async () => "the host key is pinned, and the login works"),
  );
  if (login.status !== "ok" || folders.length === 0) return login;
  const left: string[] = [];
  const trial = await examine(subject, "Check directory and upload, and what the account may do there.", () =>
    withSftp(sftp, signal, async (session) => {
      for (const folder of new Set(folders)) await tryUpload(session, folder, left);
      const rest =
        left.length > 0 ? `; the server has taken or kept ${left.join(", ")}` : ", and was removed";
      return `the login works, and a trial file arrived in every folder with upload: ${sftp.upload}${rest}`;
    }),
  );
  if (trial.status === "ok" || left.length === 0) return trial;
  return { ...trial, detail: `${trial.detail} (trial files that could not be removed: ${left.join(", ")})` };
}
