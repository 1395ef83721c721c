import { createHash, generateKeyPairSync, randomBytes } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { createServer, type Socket } from "node:net";
import ssh2, { type ParsedKey, type SFTPWrapper } from "ssh2";
import { HOST, type Loopback, serveOnLoopback } from "../loopback.ts";
import { folderOperations } from "./operations.ts";

const { STATUS_CODE } = ssh2.utils.sftp;

export interface SftpRequest {
  operation: string;
  path: string;
}

/** `pretend` reports success without doing the work; `reset-after` does the work and drops the connection. */
export type SftpFault = "deny" | "silence" | "pretend" | "reset" | "reset-after";

export interface SftpServer extends Loopback {
  /** The keys of a destination's `sftp` section. */
  login: { host: string; port: number; username: string; password: string; hostKeys: string[] };
  requests: SftpRequest[];
  /** Asked before every request. */
  fault?(request: SftpRequest): SftpFault | undefined | Promise<SftpFault | undefined>;
}

const STATUS_OF_ERROR: Record<string, number> = {
  ENOENT: STATUS_CODE.NO_SUCH_FILE,
  EACCES: STATUS_CODE.PERMISSION_DENIED,
};

/** A real SSH server that offers SFTP on one folder, to one account. */
export async function startSftp(root: string): Promise<SftpServer> {
  await mkdir(root, { recursive: true });
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const hostKey = privateKey.export({ type: "sec1", format: "pem" });
  const digest = createHash("sha256").update((ssh2.utils.parseKey(hostKey) as ParsedKey).getPublicSSH());
  const account = { username: "sandbox", password: randomBytes(12).toString("hex") };

  function accept(socket: Socket): void {
    const ssh = new ssh2.Server({ hostKeys: [hostKey] }, (client) => {
      client.on("error", () => {});
      client.on("authentication", (attempt) => {
        const known = attempt.username === account.username;
        if (known && attempt.method === "password" && attempt.password === account.password) attempt.accept();
        else attempt.reject(["password"]);
      });
      client.on("session", (open) => open().on("sftp", (start) => serve(start(), socket)));
    });
    ssh.injectSocket(socket.setNoDelay());
  }

  function serve(sftp: SFTPWrapper, socket: Socket): void {
    const { operations, pathOf, closeAll } = folderOperations(root, sftp);
    socket.on("close", closeAll);
    sftp.on("error", () => {}).on("end", () => sftp.end());

    for (const [operation, perform] of Object.entries(operations)) {
      sftp.on(operation, async (id: number, subject: string | Buffer, ...rest: unknown[]) => {
        const request = { operation, path: pathOf(subject) };
        server.requests.push(request);
        const fault = await server.fault?.(request);
        if (fault === "silence" || socket.destroyed) return;
        if (fault === "reset") return socket.resetAndDestroy();
        if (fault === "deny") return sftp.status(id, STATUS_CODE.PERMISSION_DENIED);
        try {
          const reply = fault === "pretend" ? undefined : perform(...([subject, ...rest] as never[]));
          if (fault === "reset-after") socket.resetAndDestroy();
          else if (reply) reply(id);
          else sftp.status(id, STATUS_CODE.OK);
        } catch (error) {
          sftp.status(
            id,
            STATUS_OF_ERROR[(error as NodeJS.ErrnoException).code ?? ""] ?? STATUS_CODE.FAILURE,
          );
        }
      });
    }
  }

  const loopback = await serveOnLoopback(createServer(accept));
  const hostKeys = [`SHA256:${digest.digest("base64").replace(/=$/, "")}`];
  const server: SftpServer = {
    ...loopback,
    login: { host: HOST, port: loopback.port, ...account, hostKeys },
    requests: [],
  };
  return server;
}
