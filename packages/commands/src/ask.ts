import { MINUTE, SEARCH_SUBJECT } from "@cartwire/contracts";
import { API, type Api, type InputOf, type Operation, type OutputOf, perform } from "@cartwire/operations";
import { note } from "./output.ts";
import type { Remote } from "./remote.ts";

/** Runs an operation of the admin API in this process. A search goes to a console first, whose index is built already. */
export async function ask<Name extends keyof Api>(
  remote: Remote,
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  if (name.startsWith("events")) {
    const reply = await remote.broker.connection
      .request(SEARCH_SUBJECT, JSON.stringify({ name, input }), { timeout: MINUTE })
      .catch(() => undefined);
    if (reply?.data.length) return reply.json();
  }
  return perform(remote, API[name] as Operation, input) as Promise<OutputOf<Name>>;
}

interface Page<Item> {
  items: Item[];
  next?: string;
  progress?: number;
}

/** Reads pages until there are `limit` items, and says how to go on if there are more. */
export async function collect<Item>(
  { limit = Number.POSITIVE_INFINITY, cursor }: { limit?: number; cursor?: string },
  read: (paging: { cursor?: string; limit: number }) => Promise<Page<Item>>,
  onPage: (page: Page<Item>) => void = () => {},
): Promise<Item[]> {
  const items: Item[] = [];
  let next = cursor;
  do {
    const page = await read({ cursor: next, limit: Math.min(1000, limit - items.length) });
    items.push(...page.items);
    onPage(page);
    next = page.next;
  } while (next && items.length < limit);
  if (next) note(`There are more. Go on with --cursor ${next}.`);
  return items;
}
