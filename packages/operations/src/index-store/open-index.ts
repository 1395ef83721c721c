import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Logger } from "@cartwire/runtime";
import { claimFolder } from "./claim-folder.ts";
import { IndexFault, IndexFile } from "./index-file.ts";

const NAME = "index.sqlite";

export interface IndexPlace {
  /** Where it lasts from one start to the next. */
  folder?: string;
  log?: Logger;
}

export interface OpenIndex {
  file: IndexFile;
  close(options: { discard: boolean }): Promise<void>;
}

/** It loses its name at once, so that nobody shares it and not even a kill leaves it behind. */
async function openPrivate(parent: string, schema: string): Promise<OpenIndex> {
  const folder = await mkdtemp(join(parent, "cartwire-index-"));
  // Windows removes no file that is open.
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true }).catch(() => {});
  const file = await IndexFile.open(join(folder, NAME), schema, false).finally(remove);
  return { file, close: () => file.close().then(remove) };
}

async function openLasting(path: string, schema: string, release: () => void): Promise<OpenIndex> {
  function letGo(discard: boolean): void {
    try {
      if (discard) IndexFile.remove(path);
    } finally {
      release();
    }
  }
  const file = await IndexFile.open(path, schema, true).catch((error: unknown) => {
    letGo(error instanceof IndexFault && error.kind === "wrong");
    throw error;
  });
  return { file, close: ({ discard }) => file.close().then(() => letGo(discard)) };
}

export async function openIndex({ folder, log }: IndexPlace, schema: string): Promise<OpenIndex> {
  if (!folder) return openPrivate(tmpdir(), schema);
  let release: (() => void) | undefined;
  try {
    release = await claimFolder(folder);
  } catch (error) {
    log?.warn({ folder, error }, "CARTWIRE_INDEX_DIR cannot be used, so the search index is a temporary one");
    return openPrivate(tmpdir(), schema);
  }
  if (release) return openLasting(join(folder, NAME), schema, release);
  log?.warn({ folder }, "another console has CARTWIRE_INDEX_DIR, so the search index is a temporary one");
  return openPrivate(folder, schema);
}
