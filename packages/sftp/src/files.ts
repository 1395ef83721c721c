import { posix } from "node:path";
import { promisify } from "node:util";
import type { SFTPWrapper } from "ssh2";
import type Client from "ssh2-sftp-client";
import type { Session } from "./sftp-session.ts";

// Single requests on the client's own channel. Its higher calls add stats and chmods that a drop box refuses, and
// can report success for a write that failed.

const NO_SUCH_FILE = 2;
const WRITE_BYTES = 32 * 1024;
const WRITES_IN_FLIGHT = 32;

export interface Content {
  name: string;
  content(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Told the path once the server has a file there, however little gets into it. */
  created?(path: string): void;
}

function channel(client: Client): SFTPWrapper {
  return (client as Client & { sftp: SFTPWrapper }).sftp;
}

/** The status with which the server has refused a request. Undefined if there was no answer. */
export function statusOf(error: unknown): number | undefined {
  const { code } = ((error as Error).cause ?? error) as { code?: unknown };
  return typeof code === "number" ? code : undefined;
}

function isMissing(error: unknown): boolean {
  return statusOf(error) === NO_SUCH_FILE;
}

/** For a request that the server is free to refuse. */
export function unlessRefused(error: unknown): undefined {
  if (statusOf(error) === undefined) throw error;
  return undefined;
}

function ask<T = void>(
  session: Session,
  what: string,
  request: (sftp: SFTPWrapper, answer: (error?: Error | null, value?: T) => void) => void,
): Promise<T> {
  return session.call(what, (client) => promisify(request)(channel(client)) as Promise<T>);
}

export function sizeOf(session: Session, path: string): Promise<number | undefined> {
  return ask<{ size: number }>(session, `look for ${path}`, (sftp, answer) => sftp.stat(path, answer)).then(
    ({ size }) => size ?? 0,
    (error: unknown) => (isMissing(error) ? undefined : Promise.reject(error)),
  );
}

export function rename(session: Session, from: string, to: string): Promise<void> {
  return ask(session, `rename to ${to}`, (sftp, answer) => sftp.rename(from, to, answer));
}

export function remove(session: Session, path: string): Promise<void> {
  return ask(session, `remove ${path}`, (sftp, answer) => sftp.unlink(path, answer));
}

/** Whether the file is gone, by this request or before it. */
export function discard(session: Session, path: string): Promise<boolean> {
  return remove(session, path).then(
    () => true,
    (error: unknown) => unlessRefused(error) ?? isMissing(error),
  );
}

export async function namesIn(session: Session, folder: string): Promise<string[]> {
  const entries = await ask<{ filename: string }[]>(session, `list ${folder}`, (sftp, answer) =>
    sftp.readdir(folder, answer),
  );
  return entries.map(({ filename }) => filename);
}

/** Some of the folders may be there already, or be made by another upload meanwhile. Gives the last refusal. */
async function makeFolders(session: Session, folder: string): Promise<unknown> {
  if (posix.dirname(folder) === folder) return undefined;
  await makeFolders(session, posix.dirname(folder));
  return ask(session, `create the folder ${folder}`, (sftp, answer) => sftp.mkdir(folder, answer)).catch(
    (error: unknown) => unlessRefused(error) ?? error,
  );
}

async function create(session: Session, path: string, name: string): Promise<Buffer> {
  const open = (): Promise<Buffer> =>
    ask(session, `write ${name}`, (sftp, answer) => sftp.open(path, "w", { mode: 0o644 }, answer));
  return open().catch(async (error: unknown) => {
    unlessRefused(error);
    const refusal = await makeFolders(session, posix.dirname(path));
    return open().catch((again: unknown) => Promise.reject((isMissing(again) && refusal) || again));
  });
}

/** Creates its folder if need be. Every write is confirmed, and `beforeClose` has the last word. */
export async function writeFile(
  session: Session,
  path: string,
  { name, content, created }: Content,
  beforeClose?: () => Promise<void>,
): Promise<void> {
  const handle = await create(session, path, name);
  created?.(path);
  await session.call(`write ${name}`, async (client, progress) => {
    const sftp = channel(client);
    const inFlight: Promise<Error | null | undefined>[] = [];
    async function awaitAllBut(count: number): Promise<void> {
      while (inFlight.length > count) {
        const error = await inFlight.shift();
        if (error) throw error;
        progress();
      }
    }
    let position = 0;
    for await (const chunk of content()) {
      for (let start = 0; start < chunk.length; start += WRITE_BYTES) {
        const part = Buffer.from(chunk.subarray(start, start + WRITE_BYTES));
        inFlight.push(new Promise((answer) => sftp.write(handle, part, 0, part.length, position, answer)));
        position += part.length;
        await awaitAllBut(WRITES_IN_FLIGHT);
      }
    }
    await awaitAllBut(0);
  });
  // The partner reads as another user, whatever the account's umask is. A drop box takes no such request.
  if (session.settings.upload === "rename")
    await ask(session, `write ${name}`, (sftp, answer) => sftp.fchmod(handle, 0o644, answer)).catch(
      unlessRefused,
    );
  await beforeClose?.();
  await ask(session, `write ${name}`, (sftp, answer) => sftp.close(handle, answer));
}
