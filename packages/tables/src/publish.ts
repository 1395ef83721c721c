import { mkdir, open, realpath, rename } from "node:fs/promises";
import { basename, join } from "node:path";
import { InputError } from "./input-error.ts";
import type { Part } from "./split.ts";

async function sync(path: string): Promise<void> {
  const handle = await open(path, "r");
  await handle.sync().finally(() => handle.close());
}

/**
 * Moves staged parts to `{parent}/{folder}/{name}`, on the same file system. Every folder is made first, so a
 * clash stops it before anything appears. With `durable`, they are on disk when it returns.
 */
export async function publishParts(
  parts: Part[],
  parent: string,
  name: string,
  durable: boolean,
): Promise<void> {
  for (const { folder, value } of parts) {
    await mkdir(join(parent, folder), { recursive: true });
    // Where case or accents are ignored, the folder keeps the spelling of whichever value came first.
    const actual = basename(await realpath(join(parent, folder)));
    if (actual !== folder)
      throw new InputError(`the value "${value}" would land in the folder "${actual}", which is another's`);
  }
  for (const { staged, folder } of parts) {
    if (durable) await sync(staged);
    await rename(staged, join(parent, folder, name));
    if (durable) await sync(join(parent, folder));
  }
  if (durable && parts.length > 0) await sync(parent);
}
