import type { Problem, Sftp } from "@cartwire/contracts";
import { readKeys } from "./keys.ts";

/** Whether there is anything to log in with. It does not call the server. */
export async function checkLogin(sftp: Sftp): Promise<Problem[]> {
  if ((sftp.password ?? sftp.privateKey ?? sftp.agentSocket) === undefined) {
    const remedy = "Set privateKeyFile, password or agentSocket.";
    return [{ path: ["sftp"], cause: "there is nothing to log in with", remedy }];
  }
  if (sftp.certificate !== undefined && sftp.privateKey === undefined)
    return [
      { path: ["sftp", "certificate"], cause: "its key is missing", remedy: "Set privateKeyFile too." },
    ];
  try {
    await readKeys(sftp);
    return [];
  } catch (error) {
    const cause = `the SSH key cannot be used: ${(error as Error).message}`;
    const remedy = "Give the private key as `ssh-keygen` writes it, and its passphrase if it has one.";
    return [{ path: ["sftp", "privateKey"], cause, remedy }];
  }
}
