import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { csvLine } from "./csv-line.ts";
import { folderFor, MAX_FOLDER_BYTES } from "./folder-name.ts";
import { type Header, repeatsHeader, sameName } from "./header.ts";
import { InputError } from "./input-error.ts";
import { type Layout, readTable } from "./read-table.ts";
import type { Scanner } from "./scanner.ts";

const MAX_VALUES = 10_000;

export interface SplitOptions {
  /** The name of the column to split by. */
  by: string;
  /** What the header must be. The parts then bear these very names. */
  headers?: string[];
  separator?: string;
  outputSeparator?: string;
  encoding?: string;
  /** An empty folder that takes the parts. */
  staging: string;
}

export interface Part {
  value: string;
  folder: string;
  rows: number;
  /** Its file in the staging folder. */
  staged: string;
}

export interface SplitResult extends Pick<Layout, "separator" | "encoding"> {
  headerLine: number;
  parts: Part[];
}

/** A part's rows on their way to its file. No file is held open, so many values need no descriptors. */
class Writer {
  private used = 0;

  constructor(
    readonly part: Part,
    /** The value as it stands in a row. */
    readonly key: Buffer,
    private readonly buffer: Buffer,
  ) {}

  add(row: Uint8Array): void {
    if (this.used + row.length > this.buffer.length) this.flush();
    if (row.length > this.buffer.length) {
      appendFileSync(this.part.staged, row);
    } else {
      this.buffer.set(row, this.used);
      this.used += row.length;
    }
  }

  flush(): void {
    appendFileSync(this.part.staged, this.buffer.subarray(0, this.used));
    this.used = 0;
  }
}

/** The first values get the large buffers, so that all 10,000 take 32 MiB. */
function bufferSize(index: number): number {
  return 1024 * (index < 16 ? 256 : index < 256 ? 32 : 2);
}

/** Writes one file per value of a column into `staging`, with every field quoted and no value changed. It blocks. */
export async function splitTable(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  options: SplitOptions,
): Promise<SplitResult> {
  const writers: Writer[] = [];
  const byHash = new Map<number, Writer[]>();

  const { separator, encoding, line } = await readTable(
    chunks,
    { ...options, names: options.headers ?? [options.by] },
    (header, scanner) => {
      const names = checkedNames(header, options.headers);
      const column = columnOf({ ...header, names }, options.by);
      const headerRow = Buffer.from(csvLine(names, options.outputSeparator, "\n"));

      function open(hash: number): Writer | undefined {
        if (repeatsHeader(scanner.texts(), header)) return undefined;
        const part = newPart(scanner, column, names[column] ?? "", writers.length, options.staging);
        const key = Buffer.from(scanner.row.subarray(scanner.start(column), scanner.ends[column]));
        const writer = new Writer(part, key, Buffer.allocUnsafe(bufferSize(writers.length)));
        writer.add(headerRow);
        writers.push(writer);
        byHash.set(hash, [...(byHash.get(hash) ?? []), writer]);
        return writer;
      }

      return () => {
        const { row } = scanner;
        const [start, end] = [scanner.start(column), scanner.ends[column] as number];
        const hash = hashOf(row, start, end);
        const writer = find(byHash.get(hash), row, start, end) ?? open(hash);
        if (!writer) return;
        writer.add(scanner.bytes());
        writer.part.rows++;
      };
    },
  );

  for (const writer of writers) writer.flush();
  return {
    separator,
    encoding,
    headerLine: line,
    parts: writers.map(({ part }) => part).sort((a, b) => (a.value < b.value ? -1 : 1)),
  };
}

/** Small enough to stay an unboxed integer. */
function hashOf(row: Buffer, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (row[at] as number), 0x01000193);
  return hash & 0x3fffffff;
}

function find(candidates: Writer[] | undefined, row: Buffer, start: number, end: number): Writer | undefined {
  for (const writer of candidates ?? []) {
    const { key } = writer;
    let same = 0;
    while (same < key.length && key[same] === row[start + same]) same++;
    if (same === key.length && same === end - start) return writer;
  }
  return undefined;
}

function newPart(scanner: Scanner, column: number, name: string, index: number, staging: string): Part {
  const value = scanner.text(column);
  const folder = folderFor(value);
  const refuse = (cause: string): InputError => new InputError(cause, scanner.line);
  if (value.trim() === "") throw refuse(`${name} is empty, so the row belongs in no folder`);
  if (Buffer.byteLength(folder) > MAX_FOLDER_BYTES)
    throw refuse(`${name} is too long for a folder's name of ${MAX_FOLDER_BYTES} bytes`);
  if (index === MAX_VALUES)
    throw refuse(`${name} has more than ${MAX_VALUES} different values; is it the right column?`);
  return { value, folder, rows: 0, staged: join(staging, String(index)) };
}

/** The row may be data and not a header, so only its start is quoted. */
function listed(names: string[]): string {
  return (
    names
      .slice(0, 12)
      .map((name) => JSON.stringify(name.slice(0, 40)))
      .join(", ") + (names.length > 12 ? ", …" : "")
  );
}

function columnOf({ names, line }: Header, by: string): number {
  const matching = (same: (name: string) => boolean): number[] =>
    names.flatMap((name, index) => (same(name) ? index : []));
  const exact = matching((name) => name === by);
  const [column, another] = exact.length > 0 ? exact : matching((name) => sameName(name, by));
  if (column === undefined)
    throw new InputError(`there is no column "${by}"; the header has ${listed(names)}`, line);
  if (another !== undefined)
    throw new InputError(`columns ${column + 1} and ${another + 1} are both called "${by}"`, line);
  return column;
}

/** These errors are mailed, so they quote the file's header only where most of it is as expected. */
function checkedNames({ names, line }: Header, expected: string[] | undefined): string[] {
  if (!expected) return names;
  const absentFrom = (list: string[]) => (name: string) => !list.some((other) => sameName(name, other));
  const [missing, extra] = [expected.filter(absentFrom(names)), names.filter(absentFrom(expected))];
  if (missing.length === expected.length)
    throw new InputError(`there is no header; expected ${listed(expected)}`, line);
  const faults = [
    missing.length > 0 && `lacks ${listed(missing)}`,
    extra.length > 0 && `has the unexpected ${listed(extra)}`,
  ];
  if (faults.some(Boolean)) throw new InputError(`the header ${faults.filter(Boolean).join(" and ")}`, line);
  if (names.length === expected.length && expected.every((name, index) => sameName(name, names[index] ?? "")))
    return expected;
  throw new InputError(`the header must have each column once, in the order ${listed(expected)}`, line);
}
