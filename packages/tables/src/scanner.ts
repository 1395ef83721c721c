import { InputError } from "./input-error.ts";

export const MAX_RECORD_BYTES = 8 * 2 ** 20;
const MAX_COLUMNS = 20_000;

const QUOTE = 0x22;
const CR = 0x0d;
const LF = 0x0a;
const SPACE = 0x20;
const INCOMPLETE = -1;
const MAX_KEPT_VIEW_BYTES = 4096;

/**
 * Not 0 if a byte of the word is the separator, a quote or a control character. Its lowest bit is then in the first
 * such byte: subtracting borrows from a byte that is below the limit. Flipping bit 1 puts the quote just below 0x21,
 * and the space above.
 */
function marks(word: number, separators: number): number {
  return (((word ^ separators) - 0x01010101) | ((word ^ 0x02020202) - 0x21212121)) & ~word & 0x80808080;
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * Reads UTF-8 records and, in the same pass, writes each in its output form: every field quoted, and a line
 * feed at the end. It makes no strings and no objects, which is where a CSV parser's time goes.
 */
export class Scanner {
  /** The current record, in `row[0..length]`. */
  row: Buffer = Buffer.alloc(0);
  length = 0;
  fields = 0;
  /** Where each field's closing quote is. */
  readonly ends = new Int32Array(MAX_COLUMNS);
  /** The line on which the current record starts. */
  line = 1;

  private readonly special = new Uint8Array(256);
  /** Line breaks inside the current record's quotes. */
  private breaks = 0;
  private written = 0;
  private rowView = viewOf(this.row);
  private inputView = this.rowView;
  private openQuote = false;
  /** Views of the start of `row`, by length. */
  private starts: Uint8Array[] = [];

  constructor(
    private readonly separator: number,
    private readonly outputSeparator = 0x2c,
  ) {
    for (const byte of [separator, QUOTE, CR, LF]) this.special[byte] = 1;
  }

  /** Where a field's text starts in `row`. Its quotes are still doubled there. */
  start(field: number): number {
    return field === 0 ? 1 : (this.ends[field - 1] as number) + 3;
  }

  /** The current record. Making a view costs more than copying a row does, so each length's is made once. */
  bytes(): Uint8Array {
    const { row, length, starts } = this;
    if (length >= MAX_KEPT_VIEW_BYTES) return row.subarray(0, length);
    starts[length] ??= row.subarray(0, length);
    return starts[length];
  }

  text(field: number): string {
    return this.row.toString("utf8", this.start(field), this.ends[field]).replaceAll('""', '"');
  }

  texts(): string[] {
    return Array.from({ length: this.fields }, (_, field) => this.text(field));
  }

  /** Calls `onRecord` for each whole record, until it gives false. Gives the number of bytes that they took. */
  scan(input: Buffer, isLast: boolean, onRecord: () => boolean): number {
    if (this.row.length < 3 * input.length + 4) {
      this.row = Buffer.allocUnsafe(4 * input.length + 4);
      this.rowView = viewOf(this.row);
      this.starts = new Array(MAX_KEPT_VIEW_BYTES);
    }
    this.inputView = viewOf(input);
    let position = 0;
    while (position < input.length) {
      const next = this.record(input, position, isLast);
      if ((next === INCOMPLETE ? input.length : next) - position > MAX_RECORD_BYTES) {
        const what =
          next === INCOMPLETE && this.openQuote
            ? "a quote that opens in this row is not closed within"
            : "this row is longer than";
        throw new InputError(`${what} ${MAX_RECORD_BYTES / 2 ** 20} MiB`, this.line);
      }
      if (next === INCOMPLETE) break;
      position = next;
      const goOn = onRecord();
      this.line += 1 + this.breaks;
      if (!goOn) break;
    }
    return position;
  }

  /** Gives the position after the record. */
  private record(input: Buffer, from: number, isLast: boolean): number {
    const { row, rowView, inputView, ends, special, separator } = this;
    const separators = Math.imul(separator, 0x01010101);
    const size = input.length;
    let at = from;
    let out = 0;
    let fields = 0;
    this.breaks = 0;
    this.openQuote = false;

    for (;;) {
      row[out++] = QUOTE;
      if (at < size && input[at] === QUOTE) {
        at = this.quoted(input, at, out, isLast);
        if (at === INCOMPLETE) return INCOMPLETE;
        out = this.written;
      } else {
        for (; at < size; at++) {
          // Four bytes at a time, up to the first that may be special.
          while (at + 4 < size) {
            const word = inputView.getInt32(at, true);
            rowView.setInt32(out, word, true);
            const found = marks(word, separators);
            const plain = found === 0 ? 4 : (31 - Math.clz32(found & -found)) >> 3;
            at += plain;
            out += plain;
            if (found !== 0) break;
          }
          const byte = input[at] as number;
          if (special[byte] === 1) {
            if (byte !== QUOTE) break;
            if (this.opensAfterSpaces(input, at, this.start(fields), out)) {
              at = this.quoted(input, at, this.start(fields), isLast);
              if (at === INCOMPLETE) return INCOMPLETE;
              out = this.written;
              break;
            }
            row[out++] = QUOTE;
          }
          row[out++] = byte;
        }
      }
      if (fields === MAX_COLUMNS)
        throw new InputError(`this row has more than ${MAX_COLUMNS} fields`, this.line);
      ends[fields++] = out;
      row[out++] = QUOTE;
      if (at >= size || input[at] !== separator) break;
      row[out++] = this.outputSeparator;
      at++;
    }

    // A carriage return at the very end may be half of a CRLF.
    if (!isLast && (at >= size || (at === size - 1 && input[at] === CR))) return INCOMPLETE;
    row[out++] = LF;
    this.length = out;
    this.fields = fields;
    return Math.min(size, at + (at + 1 < size && input[at] === CR && input[at + 1] === LF ? 2 : 1));
  }

  /**
   * Whether the quote at `open` begins a quoted field, as in `"a", "b"`: the field so far, `row[from..to]`, is only
   * spaces, and the quote is closed on this line, at the field's end.
   */
  private opensAfterSpaces(input: Buffer, open: number, from: number, to: number): boolean {
    for (let at = to - 1; at >= from; at--) if (this.row[at] !== SPACE) return false;
    for (let at = open + 1; at < input.length && input[at] !== CR && input[at] !== LF; at++) {
      if (input[at] !== QUOTE || input[++at] === QUOTE) continue;
      while (input[at] === SPACE) at++;
      return at === input.length || (input[at] !== QUOTE && this.special[input[at] as number] === 1);
    }
    return false;
  }

  /** Copies the field that opens with the quote at `open`, and gives the position after it. */
  private quoted(input: Buffer, open: number, from: number, isLast: boolean): number {
    const { row, special } = this;
    const size = input.length;
    const breaksBefore = this.breaks;
    let out = from;
    for (let at = open + 1; at < size; at++) {
      const byte = input[at] as number;
      if (byte === QUOTE) {
        if (at + 1 === size || input[at + 1] !== QUOTE) {
          this.written = out;
          if (at + 1 === size || special[input[at + 1] as number] === 1) return at + 1;
          return this.afterStrayQuote(
            input,
            { open, stray: at, from, spansLines: this.breaks > breaksBefore },
            isLast,
          );
        }
        row[out++] = QUOTE;
        at++;
      } else if (byte === CR || (byte === LF && input[at - 1] !== CR)) this.breaks++;
      row[out++] = byte;
    }
    this.openQuote = true;
    if (isLast) throw this.unclosed(breaksBefore);
    return INCOMPLETE;
  }

  /**
   * Text follows what looked like the closing quote. `"5" nails"` is a quoted field with a bare quote in it, and
   * `"Best" nails` is an unquoted one. Anything less plain is taken for a quote that was never closed.
   */
  private afterStrayQuote(
    input: Buffer,
    field: { open: number; stray: number; from: number; spansLines: boolean },
    isLast: boolean,
  ): number {
    const { open, stray, from, spansLines } = field;
    let end = stray + 1;
    while (end < input.length && (this.special[input[end] as number] !== 1 || input[end] === QUOTE)) end++;
    if (end === input.length && !isLast) return INCOMPLETE;
    if (input.subarray(stray + 1, end).every((byte) => byte === SPACE)) return end;

    const isQuoted = input[end - 1] === QUOTE;
    if (spansLines || (!isQuoted && input.subarray(open, stray).includes(this.separator)))
      throw this.unclosed(0);
    const raw = input.toString("latin1", open, end);
    const text = isQuoted ? raw.slice(1, -1).replaceAll('""', '"') : raw;
    this.written = from + this.row.write(text.replaceAll('"', '""'), from, "latin1");
    return end;
  }

  private unclosed(linesDown: number): InputError {
    return new InputError("a quote opens on this line and is never closed", this.line + linesDown);
  }
}
