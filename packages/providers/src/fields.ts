import { isRecord } from "@cartwire/contracts";

/** Reads a payload of unknown shape, whose numbers are text. What is absent stays undefined, and null stays null. */
export class Fields {
  constructor(readonly value: unknown) {}

  get(path: string): unknown {
    const step = (node: unknown, key: string): unknown =>
      isRecord(node) && Object.hasOwn(node, key) ? node[key] : undefined;
    return path.split(".").reduce(step, this.value);
  }

  /** The first of these that holds any text. */
  text(...paths: string[]): string | undefined {
    return paths
      .map((path) => this.get(path))
      .find((value): value is string => typeof value === "string" && value !== "");
  }

  /** Undefined unless it is an object. */
  at(path: string): Fields | undefined {
    const found = this.get(path);
    return isRecord(found) ? new Fields(found) : undefined;
  }

  /** Undefined unless it is a list. */
  list(path: string): Fields[] | undefined {
    const found = this.get(path);
    return Array.isArray(found) ? found.map((item) => new Fields(item)) : undefined;
  }

  /** An object whose keys are read from these paths. */
  pick(paths: Record<string, string>): Record<string, unknown> {
    return Object.fromEntries(Object.entries(paths).map(([key, path]) => [key, this.get(path)]));
  }
}
