import * as fs from "node:fs";
import { join, posix } from "node:path";
import ssh2, { type Attributes, type SFTPWrapper } from "ssh2";

const { flagsToString, STATUS_CODE } = ssh2.utils.sftp;

/** Sends the answer to a request. An operation that gives none has simply succeeded. */
type Reply = (id: number) => void;
type Operation = (...parameters: never[]) => Reply | undefined;

interface Open {
  path: string;
  file?: number;
  unlisted?: string[];
}

export interface FolderOperations {
  operations: Record<string, Operation>;
  pathOf(subject: string | Buffer): string;
  closeAll(): void;
}

/** SFTP version 3 on a folder. As in OpenSSH, a rename does not overwrite and a mkdir makes no parents. */
export function folderOperations(root: string, sftp: SFTPWrapper): FolderOperations {
  const handles = new Map<string, Open>();
  let handlesIssued = 0;
  const local = (path: string): string => join(root, posix.resolve("/", path));

  function issue(open: Open): Reply {
    const handle = String(++handlesIssued);
    handles.set(handle, open);
    return (id) => sftp.handle(id, Buffer.from(handle));
  }

  function attributes(path: string): Attributes {
    const { mode, uid, gid, size, atimeMs, mtimeMs } = fs.statSync(local(path));
    return { mode, uid, gid, size, atime: atimeMs / 1000, mtime: mtimeMs / 1000 };
  }

  function stat(path: string): Reply {
    const found = attributes(path);
    return (id) => sftp.attrs(id, found);
  }

  function names(folder: string, entries: string[]): Reply {
    const listing = entries.map((filename) => {
      const attrs = attributes(posix.resolve("/", folder, filename));
      const kind = attrs.mode & fs.constants.S_IFDIR ? "d" : "-";
      return {
        filename,
        longname: `${kind}rw-r--r-- 1 sandbox sandbox ${attrs.size} Jan 1 00:00 ${filename}`,
        attrs,
      };
    });
    return (id) => (listing.length > 0 ? sftp.name(id, listing) : sftp.status(id, STATUS_CODE.EOF));
  }

  function close(handle: Buffer | string): undefined {
    const file = handles.get(String(handle))?.file;
    if (file !== undefined) fs.closeSync(file);
    handles.delete(String(handle));
  }

  const pathOf = (subject: string | Buffer): string =>
    typeof subject === "string" ? subject : (handles.get(String(subject))?.path ?? "");
  const fileOf = (handle: Buffer): number => handles.get(String(handle))?.file ?? -1;

  const operations = {
    REALPATH: (path: string) => names("/", [posix.resolve("/", path)]),
    STAT: stat,
    LSTAT: stat,
    OPENDIR: (path: string) => issue({ path, unlisted: fs.readdirSync(local(path)) }),
    READDIR: (handle: Buffer) =>
      names(pathOf(handle), handles.get(String(handle))?.unlisted?.splice(0, 100) ?? []),
    MKDIR: (path: string) => void fs.mkdirSync(local(path)),
    OPEN: (path: string, flags: number) =>
      issue({ path, file: fs.openSync(local(path), flagsToString(flags) ?? "r") }),
    FSETSTAT: (handle: Buffer, { mode }: Attributes) => void fs.fchmodSync(fileOf(handle), mode),
    WRITE: (handle: Buffer, offset: number, data: Buffer) =>
      void fs.writeSync(fileOf(handle), data, 0, data.length, offset),
    CLOSE: close,
    REMOVE: (path: string) => void fs.unlinkSync(local(path)),
    RENAME(from: string, to: string): undefined {
      fs.linkSync(local(from), local(to));
      fs.unlinkSync(local(from));
    },
  };
  return { operations, pathOf, closeAll: () => [...handles.keys()].forEach(close) };
}
