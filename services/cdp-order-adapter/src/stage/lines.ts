import { digestOf, type Order } from "@cartwire/contracts";
import { z } from "zod";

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

/** The lines that an order has in the CDP. */
export const Lines = z.object({
  /** A digest of their keys. */
  lineSet: z.string(),
  /** Every key that has had a number. A line that has gone keeps its place, so that no number ever means two lines. */
  numbered: z.array(z.string()),
  /** The lines that were added after the first export, and are left out. */
  heldBack: z.array(z.string()).optional(),
});
export type Lines = z.infer<typeof Lines>;

function digestOfKeys(keys: string[]): string {
  return digestOf(...keys.toSorted());
}

export function allLines(order: Order, numbered: string[] = []): Lines {
  const keys = lineKeys(order);
  return { lineSet: digestOfKeys(keys), numbered: [...new Set([...numbered, ...keys])] };
}

/**
 * The CDP corrupts an order whose set of lines changes, so a later version goes out with the lines that it has.
 * Undefined if the version no longer shows all of those.
 */
export function linesToSend(
  order: Order,
  exported: Lines | undefined,
  sendChangedLines: boolean,
): Lines | undefined {
  if (!exported || sendChangedLines) return allLines(order, exported?.numbered);
  const { lineSet, numbered, heldBack = [] } = exported;
  const [keys, known] = [lineKeys(order), new Set(numbered)];
  if (digestOfKeys(keys.filter((key) => known.has(key))) !== lineSet) return undefined;
  const added = [...new Set([...heldBack, ...keys.filter((key) => !known.has(key))])];
  return { lineSet, numbered, heldBack: added.length > 0 ? added : undefined };
}
