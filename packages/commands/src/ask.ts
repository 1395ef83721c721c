import { MINUTE, SEARCH_SUBJECT, SECOND } from "@cartwire/contracts";
import {
  API,
  type Api,
  BadRequest,
  type InputOf,
  type Located,
  NEEDS_INDEX,
  type Operation,
  type OutputOf,
  type Page,
  perform,
  type Sought,
} from "@cartwire/operations";
import { sleep } from "@cartwire/runtime";
import { note } from "./output.ts";
import type { Remote } from "./remote.ts";

/** A console that is building its index is still ahead of one that a command would begin now. */
const PATIENCE_MS = 10 * MINUTE;

/** Undefined if none runs, or if it cannot answer. */
async function askConsole<Answer>(remote: Remote, name: string, input: unknown): Promise<Answer | undefined> {
  const { connection } = remote.broker;
  const request = (body: string, timeout: number): Promise<Uint8Array | undefined> =>
    connection.request(SEARCH_SUBJECT, body, { timeout }).then(
      ({ data }) => data,
      () => undefined,
    );
  const answer = request(JSON.stringify({ name, input, mayRefuse: true }), PATIENCE_MS);
  const answered = new AbortController();
  // A console that has died sends nothing. One that lives answers an empty question at once.
  async function untilGone(): Promise<undefined> {
    for (let round = 1; ; round++) {
      await sleep(5 * SECOND, answered.signal);
      if (answered.signal.aborted || !(await request("", 10 * SECOND))) return undefined;
      if (round === 1) note("Waiting for the console, which may be building its search index.");
    }
  }
  const data = await Promise.race([answer, untilGone()]).finally(() => answered.abort());
  const parsed = data?.length ? JSON.parse(new TextDecoder().decode(data)) : undefined;
  if (parsed?.refusal) throw new BadRequest(parsed.refusal);
  return parsed;
}

/** Runs an operation of the admin API in this process. What needs the index goes to a console first, which has one. */
export async function ask<Name extends keyof Api>(
  remote: Remote,
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  const answer = (NEEDS_INDEX as readonly string[]).includes(name)
    ? await askConsole<OutputOf<Name>>(remote, name, input)
    : undefined;
  if (answer) return answer;

  let isAnswering = true;
  async function locateAtConsole(sought: Sought): Promise<Located | undefined> {
    const located = isAnswering ? await askConsole<Located>(remote, "locate", sought) : undefined;
    isAnswering = located !== undefined;
    return located;
  }
  return perform({ ...remote, locateAtConsole }, API[name] as Operation, input) as Promise<OutputOf<Name>>;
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
