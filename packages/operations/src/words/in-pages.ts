/** Calls an operation until it has no `next`. Gives the last page, with each count summed over all of them. */
export async function inPages<Page extends { next?: string; progress?: number }>(
  read: (cursor?: string) => Promise<Page>,
): Promise<Omit<Page, "next" | "progress">> {
  const sums: Record<string, unknown> = {};
  for (let cursor: string | undefined; ; ) {
    const { next, progress: _, ...page } = await read(cursor);
    for (const [name, value] of Object.entries(page))
      sums[name] = typeof value === "number" ? value + Number(sums[name] ?? 0) : value;
    if (!next) return sums as Omit<Page, "next" | "progress">;
    cursor = next;
  }
}
