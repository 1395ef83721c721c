import { type Command, InvalidArgumentError } from "commander";

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d{0,14}$/.test(value)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(value);
}

export function utcTime(value: string): string {
  const isIso = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/.test(value);
  if (!isIso || Number.isNaN(Date.parse(value))) {
    throw new InvalidArgumentError("It must be like 2026-03-02 or 2026-03-02T15:00:00Z.");
  }
  return new Date(value).toISOString();
}

export function utcDay(value: string): string {
  const dayOf = (ms: number): string => (Number.isNaN(ms) ? "" : new Date(ms).toISOString().slice(0, 10));
  const daysAgo = ["today", "yesterday"].indexOf(value);
  if (daysAgo >= 0) return dayOf(Date.now() - daysAgo * 86_400_000);
  if (!value || dayOf(Date.parse(value)) !== value)
    throw new InvalidArgumentError("It must be a date like 2026-03-02, or today or yesterday.");
  if (value > dayOf(Date.now())) throw new InvalidArgumentError("That day has not begun in UTC.");
  return value;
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
    .option("--data <dir>", "the data folder of `cartwire up` (default: NATS_URL if set, else .cartwire)")
    .option("--json", "print JSON");
}

export function paged(command: Command, limit: number): Command {
  return command
    .option("--limit <number>", "at most this many", positiveInteger, limit)
    .option("--cursor <next>", "go on where the last page ended");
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
