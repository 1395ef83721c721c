import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CARTWIRE, cacheFolder } from "../measure.ts";

export const RELEASE = "7164d61";

/** The command of the first release, which is built from this repository's history on first use. */
export function releasedCommand(): string {
  const folder = cacheFolder(`release-${RELEASE}`);
  const command = join(folder, "packages/cli/dist/cartwire.js");
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  const archive = join(folder, "source.tar");
  execFileSync("git", ["archive", "--output", archive, RELEASE], {
    cwd: join(dirname(CARTWIRE), "../../.."),
  });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  execFileSync("npm", ["run", "--silent", "setup"], { cwd: folder });
  return command;
}
