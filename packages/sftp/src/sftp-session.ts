import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { SECOND, type Sftp } from "@cartwire/contracts";
import { inSpan, untilAborted } from "@cartwire/runtime";
import type { Algorithms } from "ssh2";
import type Client from "ssh2-sftp-client";
import { readKeys } from "./keys.ts";
import { loginSteps } from "./log-in.ts";

/** One connection. The client can hang for ever after a reset, so every call has a deadline that ends the socket. */
export class Session {
  private readonly ended = new AbortController();

  constructor(
    private readonly client: Client,
    private readonly socket: Socket,
    readonly settings: Sftp,
  ) {
    socket.on("error", (error) => this.end(error));
    socket.on("close", () => this.end(new Error("the server closed the connection")));
  }

  /** `progress` starts the deadline afresh. */
  async call<T>(what: string, work: (client: Client, progress: () => void) => Promise<T>): Promise<T> {
    const { timeoutSeconds } = this.settings;
    const expire = (): void => this.end(new Error(`no answer within ${timeoutSeconds} s`));
    const timer = setTimeout(expire, timeoutSeconds * SECOND);
    try {
      this.ended.signal.throwIfAborted();
      return await untilAborted(
        work(this.client, () => timer.refresh()),
        this.ended.signal,
      );
    } catch (cause) {
      throw new Error(`SFTP could not ${what}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  end(reason: unknown): void {
    this.ended.abort(reason);
    this.socket.destroy();
  }
}

interface HostKey {
  type: string;
  fingerprint: string;
}

function describeKey(key: Buffer): HostKey {
  const digest = createHash("sha256").update(key).digest("base64").replace(/=$/, "");
  return { type: key.subarray(4, 4 + key.readUInt32BE(0)).toString(), fingerprint: `SHA256:${digest}` };
}

function algorithms({ algorithms: extra = {} }: Sftp, refused: HostKey[]): Algorithms {
  const remove = refused.flatMap(({ type }) =>
    type === "ssh-rsa" ? [type, "rsa-sha2-256", "rsa-sha2-512"] : [type],
  );
  const lists = Object.entries(extra).map(([kind, append]) => [kind, { append }]);
  return { ...Object.fromEntries(lists), serverHostKey: { append: extra.serverHostKey ?? [], remove } };
}

export function withSftp<T>(
  sftp: Sftp,
  signal: AbortSignal,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const attributes = { "server.address": sftp.host, "server.port": sftp.port };
  return inSpan(`SFTP ${sftp.host}`, "CLIENT", attributes, () => inSession(sftp, signal, work));
}

/** A server shows one key per handshake, so after a key that is not pinned it is asked for its other types. */
async function inSession<T>(
  sftp: Sftp,
  signal: AbortSignal,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { default: SftpClient } = await import("ssh2-sftp-client");
  const { host, port, username } = sftp;
  const keys = await readKeys(sftp);
  const pinned = sftp.hostKeys.map((fingerprint) => fingerprint.replace(/=$/, ""));
  const refused: HostKey[] = [];

  for (;;) {
    signal.throwIfAborted();
    const quiet = (): void => {};
    const client = new SftpClient("cartwire", { error: quiet, end: quiet, close: quiet });
    const sock = connect({ host, port, noDelay: true });
    const session = new Session(client, sock, sftp);
    const abort = (): void => session.end(signal.reason);
    signal.addEventListener("abort", abort);

    let shown: HostKey | undefined;
    const hostVerifier = (key: Buffer): boolean => {
      shown = describeKey(key);
      return pinned.includes(shown.fingerprint);
    };
    try {
      await session.call(`log in to ${host}:${port}`, async () => {
        await once(sock, "connect");
        await client.connect({
          username,
          authHandler: loginSteps(sftp, keys),
          sock,
          hostVerifier,
          algorithms: algorithms(sftp, refused),
          readyTimeout: 0,
        });
      });
      const result = await work(session);
      await session.call("log out", () => client.end()).catch(quiet);
      return result;
    } catch (error) {
      if (shown ? pinned.includes(shown.fingerprint) : refused.length === 0) throw error;
      if (!shown || refused.some(({ type }) => type === shown?.type)) {
        const seen = refused.map(({ fingerprint }) => fingerprint).join(", ");
        throw new Error(`the host key of ${host}:${port} is not one of hostKeys; the server showed ${seen}`);
      }
      refused.push(shown);
    } finally {
      signal.removeEventListener("abort", abort);
      session.end(new Error("the session is over"));
    }
  }
}
