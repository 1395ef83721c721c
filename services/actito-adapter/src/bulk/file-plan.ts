import type { Row } from "../tables.ts";
import { type Entry, type Load, lineOf } from "./loads.ts";

/** Which staged change supplies each row of one file. It holds the rows' keys, and never their values. */
export class FilePlan {
  /** The file's size at most, without its header. */
  bytes = 0;
  /** How much of it has to be held while it is written, because a later version is merged over it. */
  heldBytes = 0;
  private readonly rows = new Map<string, number>();
  /** By row: the change that supplies it, and its size. */
  private readonly sources: number[] = [];
  private readonly sizes: number[] = [];

  constructor(readonly load: Load) {}

  get size(): number {
    return this.rows.size;
  }

  /** The number of the row that has this key. */
  find(key: string): number | undefined {
    return this.rows.get(key);
  }

  rowOf({ load, row }: Entry): number | undefined {
    return load === this.load.name ? this.find(row[this.load.key] ?? "") : undefined;
  }

  sourceOf(row: number): number {
    return this.sources[row] ?? 0;
  }

  cellsOf(values: Row): Row[string][] {
    return this.load.columns.map((column) => values[column]);
  }

  /** Changes come in their order, and a later one wins. */
  add(seq: number, entry: Entry): void {
    const { key, merges } = this.load;
    const known = this.rowOf(entry);
    // Even a version that yields may be merged into a later one, so it has to be counted.
    if (known !== undefined && entry.yields && !merges) return;
    const row = known ?? this.rows.size;
    const before = this.sizes[row] ?? 0;
    const own = Buffer.byteLength(lineOf(this.cellsOf(entry.row)));
    const size = merges ? before + own : own;
    if (known === undefined) this.rows.set(entry.row[key] ?? "", row);
    if (known === undefined || !entry.yields) this.sources[row] = seq;
    this.sizes[row] = size;
    this.bytes += size - before;
    if (merges && known !== undefined && !entry.yields) this.heldBytes += before;
  }
}
