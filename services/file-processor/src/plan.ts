import { posix } from "node:path";
import {
  type Delta,
  type Files,
  type ProcessedDelta,
  type Region,
  splitColumn,
} from "@cartwire/contracts/deltas";
import { folderFor, InputError, type SplitOptions } from "@cartwire/tables";

export function entityPattern(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`);
}

/** How a file is to be split, going by its name. */
export function planFile(files: Files, region: Region, path: string): Omit<SplitOptions, "staging"> {
  const name = entityPattern(files.fileNamePattern).exec(posix.parse(path).name)?.groups?.entity;
  if (name === undefined) throw new InputError("its name does not match fileNamePattern");
  const entity = region.entities.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (!entity) throw new InputError(`the region ${region.id} has no entity "${name}"`);
  const { separator, encoding, outputSeparator } = files;
  return {
    by: splitColumn(entity) ?? entity.splitBy,
    headers: entity.headers,
    separator,
    encoding,
    outputSeparator,
  };
}

export function outputPath(path: string, folder: string): string {
  return posix.join(posix.dirname(path), folder, posix.basename(path));
}

/** The sets are sorted by value, and a set's files are in the order of the delta's. */
export function outboundMessage(
  { region, deltaDate }: Delta,
  results: { path: string; values: string[] }[],
): ProcessedDelta {
  const sets = new Map<string, string[]>();
  for (const { path, values } of results) {
    for (const value of values)
      sets.set(value, [...(sets.get(value) ?? []), outputPath(path, folderFor(value))]);
  }
  const fileSets = [...sets.keys()]
    .sort()
    .map((brandOrgCode) => ({ brandOrgCode, filePaths: sets.get(brandOrgCode) ?? [] }));
  return { region, deltaDate, fileSets };
}
