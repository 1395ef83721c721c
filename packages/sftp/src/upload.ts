import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import { Readable } from "node:stream";
import type { Session } from "./sftp-session.ts";

export interface Upload {
  name: string;
  bytes: number;
  content(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Asked when it is whole and still hidden. If this throws, the file never appears. */
  confirm?(): Promise<void>;
}

/** `keep` takes a file of the same name and size for the work of an earlier attempt. */
export type IfPresent = "keep" | "replace";

/** Puts the files into the folder in turn. None appears under its name until it is whole. */
export async function upload(
  session: Session,
  folder: string,
  ifPresent: IfPresent,
  files: Upload[],
): Promise<void> {
  await ensureFolder(session, folder);
  await removeLeftovers(session, folder, files);
  for (const file of files) {
    const path = posix.join(folder, file.name);
    const present = await sizeOf(session, path);
    if (present === file.bytes && ifPresent === "keep") continue;
    if (present !== undefined && ifPresent === "keep") {
      throw new Error(
        `${path} is already there, with ${present} bytes instead of ${file.bytes}; move it away`,
      );
    }

    const temporary = await writeTemporary(session, folder, file);
    await file.confirm?.().catch(async (error: unknown) => {
      await removeLeftovers(session, folder, [file]);
      throw error;
    });
    if (present !== undefined) await session.call(`replace ${path}`, (client) => client.delete(path, true));
    await session.call(`rename to ${path}`, (client) => client.rename(temporary, path));
  }
}

/** Hidden, and unique, so that neither the partner's pattern nor a second uploader touches it. */
async function writeTemporary(session: Session, folder: string, file: Upload): Promise<string> {
  const path = posix.join(folder, `.${file.name}.${randomBytes(6).toString("hex")}.part`);
  await session.call(`write ${file.name}`, (client, progress) => {
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for await (const chunk of file.content()) {
        progress();
        yield chunk;
      }
    }
    return client.put(Readable.from(chunks(), { objectMode: false }), path, {
      writeStreamOptions: { mode: 0o644 },
    });
  });

  // The client can report success for a write that the server refused.
  const written = await sizeOf(session, path);
  if (written !== file.bytes)
    throw new Error(`the server kept ${written ?? 0} of the ${file.bytes} bytes of ${file.name}`);
  return path;
}

function sizeOf(session: Session, path: string): Promise<number | undefined> {
  return session.call(`look for ${path}`, (client) =>
    client.stat(path).then(
      ({ size }) => size,
      (error: NodeJS.ErrnoException) => (error.code === "ENOENT" ? undefined : Promise.reject(error)),
    ),
  );
}

async function ensureFolder(session: Session, folder: string): Promise<void> {
  const exists = async (): Promise<boolean> => (await sizeOf(session, folder)) !== undefined;
  if (await exists()) return;
  if (posix.dirname(folder) !== folder) await ensureFolder(session, posix.dirname(folder));
  try {
    await session.call(`create the folder ${folder}`, (client) => client.mkdir(folder));
  } catch (error) {
    // Another store's upload may have been quicker.
    if (!(await exists())) throw error;
  }
}

/** What an interrupted attempt left behind. A drop box may forbid listing and deleting, which is no fault. */
async function removeLeftovers(session: Session, folder: string, files: Upload[]): Promise<void> {
  const isLeftover = (name: string): boolean =>
    name.endsWith(".part") && files.some((file) => name.startsWith(`.${file.name}.`));
  await session.call(`tidy ${folder}`, async (client) => {
    for (const { name } of await client.list(folder).catch(() => [])) {
      if (isLeftover(name)) await client.delete(posix.join(folder, name), true).catch(() => {});
    }
  });
}
