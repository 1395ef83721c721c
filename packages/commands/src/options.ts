import { DAY, HOUR, isoTime, MINUTE, SECOND } from "@cartwire/contracts/time";
import { type Command, InvalidArgumentError } from "commander";

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d{0,14}$/.test(value)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(value);
}

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: 7 * DAY };
const DAYS_AGO = ["today", "yesterday"];

const dayOf = (ms: number): string => (Number.isNaN(ms) ? "" : isoTime(ms).slice(0, 10));

/** `Date.parse` alone would take 30 February for 2 March. */
const isDate = (text: string): boolean => text !== "" && dayOf(Date.parse(text)) === text;

/** `2h` is two hours ago, and `yesterday` the start of that day in UTC. */
function relativeTime(value: string): number | undefined {
  const [, amount, unit = ""] = /^(\d{1,5}) ?([smhdw])(?: ago)?$/.exec(value) ?? [];
  if (amount || value === "now") return Date.now() - Number(amount ?? 0) * (UNITS[unit] ?? 0);
  const daysAgo = DAYS_AGO.indexOf(value.toLowerCase());
  return daysAgo < 0 ? undefined : Date.parse(dayOf(Date.now() - daysAgo * DAY));
}

export function utcTime(value: string): string {
  const isIso = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/.test(value);
  const ms = isIso && isDate(value.slice(0, 10)) ? Date.parse(value) : relativeTime(value);
  if (ms === undefined || Number.isNaN(ms))
    throw new InvalidArgumentError(
      "It must be like 2026-03-02, 2026-03-02T15:00:00Z, 30m, 2h, 3d, today or yesterday.",
    );
  return isoTime(ms);
}

/** `3d` is the day in UTC that it was three days ago. */
export function utcDay(value: string): string {
  const ms = isDate(value) ? Date.parse(value) : relativeTime(value);
  if (ms === undefined)
    throw new InvalidArgumentError("It must be a date like 2026-03-02, or today, yesterday or 3d.");
  if (ms > Date.now()) throw new InvalidArgumentError("That day has not begun in UTC.");
  return dayOf(ms);
}

export function separator(value: string): string {
  const character = /^(tab|\\t)$/i.test(value) ? "\t" : value;
  if (!/^[\t -!#-~]$/.test(character))
    throw new InvalidArgumentError("It must be one ASCII character, or `tab`.");
  return character;
}

/** A command that acts on a running system. */
export function remote(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option(
      "--data <dir>",
      "Use the `cartwire up` that has this data folder (default: the system at NATS_URL if that is set, else .cartwire).",
    )
    .option("--json", "Print the result as JSON.");
}

export function paged(command: Command, limit: number): Command {
  return command
    .option("--limit <number>", "Show at most this many.", positiveInteger, limit)
    .option("--cursor <next>", "Go on where the last page ended.");
}

export function mebibytes(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 95))
    throw new InvalidArgumentError("It must be above 0, and at most 95.");
  return Number(text);
}

/** A command that only holds others. Several services may add to one. */
export function group(root: Command, name: string, description: string): Command {
  return (
    root.commands.find((command) => command.name() === name) ?? root.command(name).description(description)
  );
}

const examples = new WeakMap<Command, string[]>();

/** A command that only holds others shows the first example of each. */
export function examplesOf(command: Command): string[] {
  return examples.get(command) ?? command.commands.flatMap((child) => examplesOf(child).slice(0, 1));
}

/** Each line is a command without `cartwire`, and goes into the help of the command that it names. */
export function addExamples(root: Command, lines: string[]): void {
  for (const line of lines) {
    const command = line
      .split(" ")
      .reduce((parent, word) => parent.commands.find((child) => child.name() === word) ?? parent, root);
    examples.set(command, [...(examples.get(command) ?? []), `cartwire ${line}`]);
  }
}
