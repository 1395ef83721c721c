import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError, publishParts } from "@cartwire/tables";
import type { FileStore } from "./file-store.ts";

export function folderStore(root: string): FileStore {
  return {
    async read(path) {
      const found = await stat(join(root, path)).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT" && error.code !== "ENOTDIR") throw error;
      });
      if (!found?.isFile()) throw new InputError("there is no such file");
      return createReadStream(join(root, path));
    },
    publish: (path, parts) => publishParts(parts, join(root, dirname(path)), basename(path), true),
  };
}
