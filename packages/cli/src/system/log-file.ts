import { fstatSync, writeSync } from "node:fs";
import type { RunOptions } from "@cartwire/runtime";

/** For a log that goes to a file, whose disk can fill: lines are lost then, where the logger's own way would throw. */
export function forgivingLogFile(): RunOptions["logTo"] {
  process.stderr.on("error", () => {});
  if (!fstatSync(1).isFile()) return undefined;
  return {
    write(line: string): void {
      try {
        writeSync(1, line);
      } catch {
        // There is nowhere to say so.
      }
    },
  };
}
