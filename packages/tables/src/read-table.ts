import { Decoder } from "./decode.ts";
import { findHeader, type Header, type HeaderRule, MAX_ROWS_ABOVE, repeatsHeader } from "./header.ts";
import { InputError } from "./input-error.ts";
import { MAX_RECORD_BYTES, Scanner } from "./scanner.ts";

const SAMPLE_BYTES = 256 * 1024;
/** Spaces, or the end-of-file mark that old Windows programs write. */
const NO_CONTENT = /^[\s\p{Cc}]*$/u;

export interface ReadOptions extends HeaderRule {
  encoding?: string;
  outputSeparator?: string;
}

export interface Layout extends Header {
  encoding: string;
}

type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Given the header, gives what is to be done with each row, which is then the scanner's current record. */
type Begin = (header: Header, scanner: Scanner) => () => void;

/** Decodes a file, finds its header and separator, and passes on every row that has the header's width. */
export async function readTable(chunks: Chunks, options: ReadOptions, begin: Begin): Promise<Layout> {
  const decoder = new Decoder(options.encoding);
  let reading: { header: Header; scanner: Scanner; onRecord(): boolean } | undefined;
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  let enough = SAMPLE_BYTES;

  function take(bytes: Buffer, isLast: boolean): void {
    pending.push(bytes);
    pendingBytes += bytes.length;
    if (pendingBytes < enough && !isLast && !decoder.problem) return;
    const input = pending.length === 1 ? bytes : Buffer.concat(pending);
    if (decoder.problem) {
      const line = (reading?.scanner.line ?? 1) + (input.toString("latin1").match(/\r\n?|\n/g)?.length ?? 0);
      throw new InputError(`${decoder.problem}; name the file's encoding, or save it as UTF-8`, line);
    }

    const header = reading?.header ?? findHeader(input, isLast, options);
    reading ??= header && start(header, options, begin);
    const rest = Buffer.from(input.subarray(reading?.scanner.scan(input, isLast, reading.onRecord) ?? 0));
    // An unfinished row is read again from its start. Waiting until it has doubled keeps a long one linear.
    [pending, pendingBytes, enough] = [
      rest.length > 0 ? [rest] : [],
      rest.length,
      Math.min(2 * rest.length, MAX_RECORD_BYTES + 1),
    ];
  }

  for await (const chunk of chunks) take(decoder.write(chunk), false);
  take(decoder.write(), true);
  return { ...(reading?.header as Header), encoding: decoder.encoding ?? "utf-8" };
}

function start(
  found: Header,
  { outputSeparator = "," }: ReadOptions,
  begin: Begin,
): { header: Header; scanner: Scanner; onRecord(): boolean } {
  const scanner = new Scanner(found.separator.charCodeAt(0), outputSeparator.charCodeAt(0));
  const width = found.names.length;
  // A spreadsheet writes the empty columns to the right of a table too.
  const header = { ...found, names: found.names.slice(0, found.names.findLastIndex(Boolean) + 1) };
  const named = header.names.length;
  const onRow = withLimitNamed(header, () => begin(header, scanner));

  function onRecord(): boolean {
    const { line, fields, row, ends } = scanner;
    if (line <= header.line) return true;
    const mayBeBlank = ends[0] === 1 || (row[1] as number) <= 0x20 || fields !== width;
    if (mayBeBlank && isBlank(scanner, 0)) return true;
    if (fields < named || fields > width) {
      throw new InputError(
        `this row has ${fields} field${fields === 1 ? "" : "s"}, and the header has ${named}`,
        line,
      );
    }
    if (fields > named) {
      if (!isBlank(scanner, named))
        throw new InputError("this row has a value in a column that has no header", line);
      scanner.fields = named;
      scanner.length = (ends[named - 1] as number) + 2;
      row[scanner.length - 1] = 0x0a;
    }
    onRow();
    return true;
  }
  return { header, scanner, onRecord };
}

function withLimitNamed<T>({ mayBeFurtherDown }: Header, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (error instanceof InputError && mayBeFurtherDown)
      error.message += `; at most ${MAX_ROWS_ABOVE} rows may stand above the header`;
    throw error;
  }
}

function isBlank(scanner: Scanner, firstField: number): boolean {
  for (let field = firstField; field < scanner.fields; field++) {
    const first = scanner.row[scanner.start(field)] as number;
    if (scanner.start(field) === scanner.ends[field]) continue;
    if ((first > 0x20 && first < 0x80) || !NO_CONTENT.test(scanner.text(field))) return false;
  }
  return true;
}

/** A small table, whole. */
export async function readRecords(
  chunks: Chunks,
  options: ReadOptions,
): Promise<Layout & { rows: { line: number; cells: string[] }[] }> {
  const rows: { line: number; cells: string[] }[] = [];
  const layout = await readTable(chunks, options, (header, scanner) => {
    if (header.mayBeFurtherDown) throw new InputError("it has no header with a known column");
    return () => {
      const cells = scanner.texts();
      if (!repeatsHeader(cells, header)) rows.push({ line: scanner.line, cells });
    };
  });
  return { ...layout, rows };
}
