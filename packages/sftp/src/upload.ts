import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import { digestOf, type UploadProgress } from "@cartwire/contracts";
import { DropBoxError } from "./drop-box.ts";
import {
  type Content,
  discard,
  namesIn,
  remove,
  rename,
  sizeOf,
  statusOf,
  unlessRefused,
  writeFile,
} from "./files.ts";
import type { Session } from "./sftp-session.ts";

export interface Upload extends Content {
  bytes: number;
  /** Differs for another content under the same name. */
  edition?: string;
  /** Whether this file comes after that one in a series. An uploader that was frozen may have left a hidden copy of it. */
  follows?(name: string): boolean;
  /** Asked when it is whole and not yet handed over. If this throws, it never is. */
  confirm?(): Promise<void>;
}

/** `keep` takes a file of the same name and size for the work of an earlier attempt. */
export type IfPresent = "keep" | "replace";

/** Where an upload's progress is kept between attempts. */
export interface Journal {
  progress?: UploadProgress;
  save(progress: UploadProgress): Promise<void>;
}

/** One file on its way. */
interface Attempt {
  session: Session;
  file: Upload;
  path: string;
  ifPresent: IfPresent;
  before: UploadProgress[string];
  note(state: UploadProgress[string]): Promise<void>;
}

/** Puts the files into the folder in turn. The partner may take each at once, so none that was placed goes again. */
export async function upload(
  session: Session,
  folder: string,
  ifPresent: IfPresent,
  files: Upload[],
  journal?: Journal,
): Promise<void> {
  const { host, port, username, upload: mode } = session.settings;
  let progress = journal?.progress ?? {};
  for (const file of files) {
    const path = posix.join(folder, file.name);
    const key = digestOf(host, String(port), username, path, file.edition ?? "");
    const before = progress[key] ?? {};
    if (before.placed) continue;
    const note: Attempt["note"] = async (state) => {
      progress = { ...progress, [key]: state };
      await journal?.save(progress);
    };
    await (mode === "direct" ? writeDirectly : writeAndRename)({
      session,
      file,
      path,
      ifPresent,
      before,
      note,
    });
    await note({ placed: true });
  }
}

/** At a first attempt the server is asked for nothing but to open, write and close. */
async function writeDirectly({ session, file, path, ifPresent, before, note }: Attempt): Promise<void> {
  if (before.stuckAs) await remove(session, before.stuckAs).catch(unlessRefused);
  if (
    before.started &&
    ifPresent === "keep" &&
    (await sizeOf(session, path).catch(unlessRefused)) === file.bytes
  )
    return;
  await file.confirm?.();
  await note({ started: true });
  await writeFile(session, path, file, () => confirmed(session, file, path));
}

/** The file does not appear under its name until it is whole. */
async function writeAndRename(attempt: Attempt): Promise<void> {
  const { session, file, path, ifPresent, before, note } = attempt;
  const present = await sizeOf(session, path).catch(asDropBox);
  if (present === file.bytes && ifPresent === "keep") return;
  if (present !== undefined && ifPresent === "keep")
    throw new Error(`${path} is already there, with ${present} bytes instead of ${file.bytes}; move it away`);

  // A copy that the server would not rename is the only one that it gets. The rename alone is tried again.
  const temporary = before.stuckAs ?? (await writeTemporary(attempt));
  try {
    const written = await sizeOf(session, temporary).catch(asDropBox);
    if (written === undefined) throw new DropBoxError(`${file.name} was gone before it could be renamed`);
    if (written !== file.bytes)
      throw new Error(`the server kept ${written} of the ${file.bytes} bytes of ${file.name}`);
    await confirmed(session, file, temporary);
    // Some servers that remove nothing let a rename overwrite.
    const isFree = present === undefined || (await discard(session, path));
    await rename(session, temporary, path).catch(isFree ? asDropBox : asOccupied(attempt, temporary));
  } catch (error) {
    const stuckAs = error instanceof DropBoxError ? temporary : undefined;
    if (stuckAs !== before.stuckAs) await note({ stuckAs });
    throw error;
  }
}

function asDropBox(error: unknown): never {
  throw statusOf(error) === undefined ? error : DropBoxError.from(error);
}

function asOccupied({ session, path }: Attempt, temporary: string): (error: unknown) => Promise<never> {
  return async (error) => {
    unlessRefused(error);
    const also = (await discard(session, temporary)) ? "" : `, and the hidden copy ${temporary} too`;
    throw new Error(
      `${path} exists and cannot be replaced, since the server refuses to remove it; have it moved away${also}`,
    );
  };
}

async function confirmed(session: Session, file: Upload, path: string): Promise<void> {
  await file.confirm?.().catch(async (error: unknown) => {
    await remove(session, path).catch(unlessRefused);
    throw error;
  });
}

/** Hidden, and unique, so that neither the partner's pattern nor a second uploader touches it. */
async function writeTemporary({ session, file, path }: Attempt): Promise<string> {
  const folder = posix.dirname(path);
  function isLeftover(name: string): boolean {
    const [, original] = /^\.(.+)\.\w+\.part$/.exec(name) ?? [];
    return original !== undefined && (original === file.name || file.follows?.(original) === true);
  }
  for (const name of ((await namesIn(session, folder).catch(unlessRefused)) ?? []).filter(isLeftover))
    await remove(session, posix.join(folder, name)).catch(unlessRefused);
  const temporary = posix.join(folder, `.${file.name}.${randomBytes(6).toString("hex")}.part`);
  await writeFile(session, temporary, file);
  return temporary;
}
