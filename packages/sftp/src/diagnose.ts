import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import type { Sftp, UploadProgress } from "@cartwire/contracts";
import { examine, type Finding } from "@cartwire/runtime";
import { remove, unlessRefused } from "./files.ts";
import { type Session, withSftp } from "./sftp-session.ts";
import { upload } from "./upload.ts";

const TEXT = Buffer.from(
  "A trial upload by `cartwire doctor --write`. It holds no data, and can be deleted.\r\n",
);

/** Gives the file's path if it could not be removed again. */
async function tryUpload(session: Session, folder: string): Promise<string | undefined> {
  const name = `cartwire-trial-${randomBytes(4).toString("hex")}.tmp`;
  const path = posix.join(folder, name);
  async function save(progress: UploadProgress): Promise<void> {
    for (const { stuckAs } of Object.values(progress))
      if (stuckAs) await remove(session, stuckAs).catch(unlessRefused);
  }
  await upload(session, folder, "keep", [{ name, bytes: TEXT.length, content: () => [TEXT] }], { save });
  return remove(session, path).then(
    () => undefined,
    (error: unknown) => unlessRefused(error) ?? path,
  );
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
  return examine(subject, "Check directory and upload, and what the account may do there.", () =>
    withSftp(sftp, signal, async (session) => {
      const left: string[] = [];
      for (const folder of new Set(folders)) left.push(...[(await tryUpload(session, folder)) ?? []].flat());
      const rest =
        left.length > 0 ? `; the server has taken or kept ${left.join(", ")}` : ", and was removed";
      return `the login works, and a trial file arrived in every folder with upload: ${sftp.upload}${rest}`;
    }),
  );
}
