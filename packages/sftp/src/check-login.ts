import type { Problem, Sftp } from "@cartwire/contracts";

/** Whether there is anything to log in with. It does not call the server. */
export async function checkLogin({ password, privateKey, passphrase }: Sftp): Promise<Problem[]> {
  if (privateKey === undefined) {
    if (password !== undefined) return [];
    return [
      { path: ["sftp"], cause: "there is nothing to log in with", remedy: "Set privateKeyFile or password." },
    ];
  }

  const { utils } = (await import("ssh2")).default;
  const key = utils.parseKey(privateKey, passphrase);
  if (!(key instanceof Error) && [key].flat()[0]?.isPrivateKey()) return [];
  return [
    {
      path: ["sftp", "privateKey"],
      cause: `the SSH key cannot be used: ${key instanceof Error ? key.message : "it is the public half"}`,
      remedy: "Give the private key as `ssh-keygen` writes it, and its passphrase if it has one.",
    },
  ];
}
