import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { Sftp } from "@cartwire/contracts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { checkLogin, diagnoseSftp } from "@cartwire/sftp";
import { expect, onTestFinished, test } from "vitest";
import { run, startSshd } from "./tools.ts";

const [PASSWORD, PHRASE] = ["a password", "a passphrase"];
const { username } = userInfo();

/** pam_wrapper gives this sshd a password file of its own, so that no account of the machine is touched. */
function ownPasswords(folder) {
  const files = run("dpkg", ["--listfiles", "libpam-wrapper"]).split("\n");
  const [wrapper, matrix] = ["/libpam_wrapper.so", "/pam_matrix.so"].map((name) =>
    files.find((file) => file.endsWith(name)),
  );
  mkdirSync(join(folder, "pam"));
  writeFileSync(join(folder, "passwords"), `${username}:${PASSWORD}:sshd\n`);
  const rules = [
    `auth required ${matrix} passdb=${join(folder, "passwords")}`,
    "account required pam_permit.so",
    "session required pam_permit.so",
  ];
  writeFileSync(join(folder, "pam/sshd"), `${rules.join("\n")}\n`);
  return { LD_PRELOAD: wrapper, PAM_WRAPPER: "1", PAM_WRAPPER_SERVICE_DIR: join(folder, "pam") };
}

async function startServer(more = []) {
  const folder = await scratchFolder();
  const path = (name) => join(folder, name);
  const settings = ["PermitRootLogin yes", ...more.map((line) => line.replace("FOLDER", folder))];
  const { login } = await startSshd(folder, { more: settings, env: ownPasswords(folder) });
  const { privateKeyFile, ...place } = login;
  const text = (name) => readFileSync(path(name), "utf8");
  return {
    path,
    text,
    newKey(name, flags, isAuthorized = true) {
      run("ssh-keygen", ["-q", "-N", "", ...flags, "-f", path(name)]);
      if (isAuthorized) appendFileSync(path("client.pub"), text(`${name}.pub`));
      return text(name);
    },
    /** "ok" if a file arrives, and else the cause. */
    async tried(keys) {
      const sftp = Sftp.parse({ ...place, ...keys });
      const [problem] = await checkLogin(sftp);
      const { status, detail } = problem
        ? {}
        : await diagnoseSftp("cdp", sftp, new AbortController().signal, ["in"]);
      return problem?.cause ?? (status === "ok" ? status : detail);
    },
  };
}

test("every form in which ssh-keygen or OpenSSL writes a key logs in", async () => {
  const { newKey, tried, path } = await startServer();
  const keys = {};
  for (const type of ["rsa -b 2048", "ecdsa -b 256", "ecdsa -b 384", "ecdsa -b 521", "ed25519"])
    for (const form of ["RFC4716", "PEM", "PKCS8"])
      for (const phrase of ["", PHRASE]) {
        const name = `${type} ${form} ${phrase}`;
        keys[name] = newKey(name, ["-t", ...type.split(" "), "-m", form, "-N", phrase, "-a", "1"]);
      }
  for (const cipher of run("ssh", ["-Q", "cipher"]).trim().split("\n"))
    keys[cipher] = newKey(cipher, ["-t", "ed25519", "-Z", cipher, "-N", PHRASE, "-a", "1"]);

  const { privateKey, publicKey } = generateKeyPairSync("ed25519");
  const point = Buffer.from(publicKey.export({ format: "jwk" }).x, "base64url");
  const blob = Buffer.concat([Buffer.from("\0\0\0\x0bssh-ed25519\0\0\0\x20"), point]);
  appendFileSync(path("client.pub"), `ssh-ed25519 ${blob.toString("base64")}\n`);
  keys["Ed25519 from OpenSSL"] = privateKey.export({ type: "pkcs8", format: "pem" });
  keys["saved on Windows"] = `Bag Attributes\r\n${keys["rsa -b 2048 PEM "].replaceAll("\n", "\r\n")}\r\n`;

  const failures = {};
  for (const [name, key] of Object.entries(keys)) {
    const result = await tried({ privateKey: key, passphrase: PHRASE });
    if (result !== "ok") failures[name] = result;
  }
  expect(failures).toEqual({});
  const locked = keys[`rsa -b 2048 PKCS8 ${PHRASE}`];
  expect(await tried({ privateKey: locked })).toContain("it needs its passphrase");
  expect(await tried({ privateKey: locked, passphrase: "wrong" })).toContain(
    "the passphrase does not unlock it",
  );
});

test.each([
  "password",
  "keyboard-interactive",
  "publickey,password",
  "password,publickey",
  "publickey,keyboard-interactive",
  "keyboard-interactive,publickey",
  "publickey,publickey",
])("a server that wants %s gets it, and refuses what is wrong", async (methods) => {
  const { newKey, tried } = await startServer([
    `AuthenticationMethods ${methods}`,
    "PasswordAuthentication yes",
    "KbdInteractiveAuthentication yes",
  ]);
  const [first, second] = [newKey("one", ["-t", "rsa", "-b", "2048"]), newKey("two", ["-t", "ed25519"])];
  expect(await tried({ privateKey: first + second, password: PASSWORD })).toBe("ok");
  expect(await tried({ privateKey: first, password: "wrong" })).toContain("authentication methods failed");
});

test.each(["rsa-sha2-512", "rsa-sha2-256"])(
  "an RSA key logs in where only %s is accepted",
  async (algorithm) => {
    const { newKey, tried } = await startServer([`PubkeyAcceptedAlgorithms ${algorithm}`]);
    expect(await tried({ privateKey: newKey("key", ["-t", "rsa", "-b", "2048"]) })).toBe("ok");
  },
);

test.each(["rsa", "ecdsa", "ed25519"])(
  "a certificate for an %s key logs in where the key alone does not",
  async (type) => {
    const { newKey, tried, path, text } = await startServer(["TrustedUserCAKeys FOLDER/ca.pub"]);
    const [other, privateKey] = [newKey("ca", ["-t", "ed25519"], false), newKey("key", ["-t", type], false)];
    run("ssh-keygen", ["-q", "-s", path("ca"), "-I", "cartwire", "-n", username, path("key.pub")]);
    const certificate = text("key-cert.pub");
    expect(await tried({ privateKey, certificate })).toBe("ok");
    expect(await tried({ privateKey })).toContain("authentication methods failed");
    expect(await tried({ privateKey: other, certificate })).toContain("the certificate is for another key");
  },
);

test("a key in an ssh-agent logs in, also as the first of two factors", async () => {
  const { tried, path } = await startServer([
    "AuthenticationMethods publickey,password",
    "PasswordAuthentication yes",
  ]);
  const agent = spawn("ssh-agent", ["-D", "-a", path("agent")]);
  onTestFinished(() => void agent.kill());
  await expect.poll(() => existsSync(path("agent"))).toBe(true);
  run("ssh-add", [path("client")], { env: { ...process.env, SSH_AUTH_SOCK: path("agent") } });
  expect(await tried({ agentSocket: path("agent"), password: PASSWORD })).toBe("ok");
});

test.each([
  ["cannot rename", "-P rename,posix-rename", 1],
  ["allows nothing but writing", "-p open,write,close,mkdir", 0],
])("a server that %s gets no second copy, and its file with upload: direct", async (_, sftpFlags, copies) => {
  const folder = await scratchFolder();
  const { home, login } = await startSshd(folder, { sftpFlags });
  const { privateKeyFile, ...place } = login;
  const sftp = {
    ...place,
    password: undefined,
    privateKey: readFileSync(join(folder, privateKeyFile), "utf8"),
  };
  const { post, exportNow, configure, configFor, json } = await startOrderSystem({ sftp });
  const held = () => readdirSync(home, { recursive: true }).filter((name) => name.includes("ACME"));
  await post("orders/create", version(1, 0));
  for (const action of ["run", "retry", "retry"])
    expect((await exportNow({ action }))[0].error).toContain("upload: direct");
  expect(held()).toHaveLength(copies);

  await configure(configFor({}, { ...sftp, upload: "direct" }));
  await expect.poll(async () => (await json("export", "list"))[0].sentAt).toBeDefined();
  const [{ name }] = await json("export", "list");
  expect(held()).toHaveLength(2);
  expect(run("md5sum", ["--check", `${name}.md5`], { cwd: join(home, "in/acme-fr") })).toBe(`${name}: OK\n`);
});
