import { createHash } from "node:crypto";

/** The same seed gives the same throws. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to, but not including, `sides`. */
  below(sides: number): number {
    return (
      createHash("sha256")
        .update(`${this.seed} ${this.throws++}`)
        .digest()
        .readUInt32BE() % sides
    );
  }

  /** Takes one out of the list. */
  draw<T>(list: T[]): T {
    return list.splice(this.below(list.length), 1)[0] as T;
  }

  sample<T>(list: T[], size: number): T[] {
    const left = [...list];
    return Array.from({ length: size }, () => this.draw(left));
  }
}
