import { digestOf, type Order } from "@cartwire/contracts";

/** What tells a line from its neighbours in every version: its id, and which of the lines with that id it is. */
export function lineKeys({ line_items }: Order): string[] {
  const seen = new Map<string, number>();
  return line_items.map((line) => {
    const id = line.id ?? "";
    const earlier = seen.get(id) ?? 0;
    seen.set(id, earlier + 1);
    return `${earlier}:${id}`;
  });
}

/** The same for two versions with the same lines, in whatever order. */
export function lineSet(order: Order): string {
  return digestOf(...lineKeys(order).sort());
}

/** Known lines keep their place, also after they have gone, so that no number ever means two lines. */
export function numberLines(numbered: string[], order: Order): string[] {
  return [...new Set([...numbered, ...lineKeys(order)])];
}
