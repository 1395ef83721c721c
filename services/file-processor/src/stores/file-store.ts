import type { Part } from "@cartwire/tables";

export interface FileStore {
  /** A file that is not there is an `InputError`. A transfer that breaks off throws; it never just ends. */
  read(path: string): Promise<AsyncIterable<Buffer>>;
  /** Puts each staged part of `path` into its folder beside it. A part appears whole or not at all. */
  publish(path: string, parts: Part[]): Promise<void>;
}
