import { closest, distance } from "fastest-levenshtein";

export type Path = (string | number)[];

/** Something wrong in a configuration. The loader adds the file and the line. */
export interface Problem {
  path: Path;
  cause: string;
  remedy: string;
  /** It is valid, and probably a mistake. */
  isWarning?: boolean;
}

/** The remedy for a name that is not one of `known`. */
export function suggest(given: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it, or define what it names.";
  const folded = known.map((name) => name.toLowerCase());
  const wanted = given.toLowerCase().slice(0, 100);
  const best = closest(wanted, folded);
  const near = distance(wanted, best) <= Math.max(2, wanted.length / 3);
  const guess = near ? best : folded.find((name) => wanted.length > 3 && name.includes(wanted));
  if (guess !== undefined) return `Did you mean "${known[folded.indexOf(guess)]}"?`;
  return `Use one of: ${known.slice(0, 25).join(", ")}${known.length > 25 ? ", …" : "."}`;
}

/** The one of `known` that differs from a name by two letters at most, for a list that is not complete. */
export function nearMiss(given: string, known: readonly string[]): string | undefined {
  const wanted = given.toLowerCase();
  const best = closest(wanted, known);
  return best !== undefined && distance(wanted, best) <= 2 ? best : undefined;
}

export function formatPath(path: Path): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .replace(/^\./, "");
}
