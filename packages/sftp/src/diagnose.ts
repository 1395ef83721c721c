import type { Sftp } from "@cartwire/contracts";
import { examine, type Finding } from "@cartwire/runtime";
import { withSftp } from "./sftp-session.ts";

export function diagnoseSftp(destination: string, sftp: Sftp, signal: AbortSignal): Promise<Finding> {
  return examine(
    `${destination}: SFTP`,
    "Check host, port, hostKeys, and the account's key or password.",
    () => withSftp(sftp, signal, async () => "the host key is pinned, and the login works"),
  );
}
