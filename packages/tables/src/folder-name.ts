import { isLeftover, unguarded } from "./cell.ts";
import { sameName } from "./header.ts";

export const MAX_FOLDER_BYTES = 255;

/** What any common file system forbids or trims, what hides or climbs, and the escape itself. */
const UNSAFE = /[%/\\:*?"<>|\p{Cc}]|^[\s.]|[\s.]$/gu;

/** One path segment that no other value has: unsafe characters are percent-encoded, so it can be decoded again. */
export function folderFor(value: string): string {
  return value.replace(UNSAFE, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

/** A warning about values of the `columns` that are probably mistakes. They are kept as they are, in folders of their own. */
export function doubtAbout(values: string[], columns: string[] = []): string | undefined {
  const alike = new Map<string, string[]>();
  for (const value of values) {
    const folded = value.normalize("NFKC").toLowerCase().replace(/[\s.]/g, "");
    alike.set(folded, [...(alike.get(folded) ?? []), value]);
  }
  const doubtful = [...alike.values()]
    .filter(([first = "", second]) => second !== undefined || first !== first.trim())
    .flat();
  const mangled = values.filter((value) => isLeftover(value.trim()) || unguarded(value) !== value);
  const heading = values.find((value) => columns.some((name) => sameName(name, value)));
  const warning = (what: string, found: string[]): string[] => {
    const shown = found.slice(0, 8).map((value) => JSON.stringify(value));
    return found.length > 0
      ? [`These values ${what}, and each got its own folder: ${shown.join(", ")}.`]
      : [];
  };
  const warnings = [
    ...warning("are padded or look alike", doubtful),
    ...warning("look like a spreadsheet's errors or formulas", mangled),
    heading &&
      `The value ${JSON.stringify(heading)} is also the column's name, and got its own folder. If its row is the real header, remove the title above it.`,
  ];
  return warnings.filter(Boolean).join(" ") || undefined;
}
