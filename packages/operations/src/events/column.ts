/** A growing list of 32-bit numbers, at four bytes each. */
export class Column {
  private values = new Uint32Array(1024);
  length = 0;

  at(index: number): number {
    return this.values[index] as number;
  }

  set(index: number, value: number): void {
    this.values[index] = value;
  }

  /** Gives the value's index. */
  push(value: number): number {
    if (this.length === this.values.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length] = value;
    return this.length++;
  }

  *indexesOf(value: number): Generator<number> {
    const used = this.values.subarray(0, this.length);
    for (let index = used.indexOf(value); index !== -1; index = used.indexOf(value, index + 1)) yield index;
  }
}

/** Gives each distinct value a number, so that a column can hold it. */
export class Dictionary<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(value: T): number {
    const key = JSON.stringify(value);
    const number = this.numbers.get(key) ?? this.values.push(value) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
