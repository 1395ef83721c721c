import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

export function run(command, args, options = {}) {
  return execFileSync(command, args, { encoding: "utf8", stdio: "pipe", ...options });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/**
 * OpenSSH on loopback, for this user, with a key. It has two host keys, and only the less preferred is pinned.
 * `more` are lines of sshd_config that come first, and so win.
 */
export async function startSshd(folder, { more = [], sftpFlags = "", env } = {}) {
  const path = (name) => join(folder, name);
  for (const [name, type] of Object.entries({
    host_ed25519: "ed25519",
    host_rsa: "rsa",
    client: "ed25519",
  })) {
    run("ssh-keygen", ["-q", "-N", "", "-t", type, "-f", path(name)]);
  }
  const port = await freePort();
  mkdirSync(path("home"));
  if (process.getuid() === 0) mkdirSync("/run/sshd", { recursive: true });
  const settings = [
    ...more,
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${path("host_ed25519")}`,
    `HostKey ${path("host_rsa")}`,
    `AuthorizedKeysFile ${path("client.pub")}`,
    `Subsystem sftp internal-sftp -d ${path("home")} ${sftpFlags}`,
    "PidFile none\nStrictModes no\nPasswordAuthentication no\nUsePAM yes",
  ];
  writeFileSync(path("sshd_config"), `${settings.join("\n")}\n`);

  const sshd = spawn("/usr/sbin/sshd", ["-D", "-e", "-f", path("sshd_config")], { env });
  onTestFinished(() => void sshd.kill());
  let log = "";
  sshd.stderr.on("data", (text) => {
    log += text;
  });
  await expect.poll(() => log).toContain("Server listening");
  const hostKeys = [run("ssh-keygen", ["-lf", path("host_rsa.pub")]).split(" ")[1]];
  return {
    home: path("home"),
    login: { host: "127.0.0.1", port, username: userInfo().username, privateKeyFile: "client", hostKeys },
  };
}

/** A GnuPG home with one new key, whose public half is in `folder` as `{name}.asc`. */
export function newGpgKey(folder, name, primary, subkey) {
  const home = join(folder, name);
  mkdirSync(home, { mode: 0o700 });
  onTestFinished(() => void run("gpgconf", ["--homedir", home, "--kill", "all"]));
  const gpg = (...args) => run("gpg", ["--homedir", home, "--batch", "--passphrase", "", ...args]);
  gpg("--quick-generate-key", name, primary, "sign");
  gpg("--quick-add-key", /^fpr:+(\w+)/m.exec(gpg("--list-keys", "--with-colons"))[1], subkey, "encr");
  writeFileSync(join(folder, `${name}.asc`), gpg("--export", "--armor"));
  return { decrypt: (file) => gpg("--decrypt", file) };
}

/** A sample's payload with its bytes unchanged, without the wrapper that some come in. */
export function readSample(path, wrappers) {
  const text = readFileSync(path, "utf8");
  const wrapper = wrappers.find((key) => key in JSON.parse(text) && !("id" in JSON.parse(text)));
  if (!wrapper) return text;
  const start = new RegExp(`"${wrapper}"\\s*:\\s*\\{`).exec(text);
  const rest = text.slice(start.index + start[0].length - 1);
  let depth = 0;
  for (const token of rest.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
    depth += { "{": 1, "}": -1 }[token[0]] ?? 0;
    if (depth === 0) return rest.slice(0, token.index + 1);
  }
}
