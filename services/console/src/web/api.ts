import type { Api, InputOf, OutputOf, Page } from "@cartwire/operations";
import { useCallback, useEffect, useState } from "preact/hooks";

// The token lives in this tab and travels in a header. There is no cookie for another site to ride on.
const TOKEN = "cartwire-token";

export function setToken(token: string | undefined): void {
  if (token) sessionStorage.setItem(TOKEN, token);
  else sessionStorage.removeItem(TOKEN);
  dispatchEvent(new Event("session"));
}

export function hasToken(): boolean {
  return sessionStorage.getItem(TOKEN) !== null;
}

export async function request<T>(path: string, body?: object): Promise<T> {
  const headers = {
    authorization: `Bearer ${sessionStorage.getItem(TOKEN)}`,
    "content-type": "application/json",
  };
  const response = await fetch(`api/${path}`, {
    method: body ? "POST" : "GET",
    headers,
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error("Cartwire does not answer. Is it running?");
  });
  if (response.status === 401) setToken(undefined);
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(answer.detail ?? `Cartwire answered ${response.status}.`);
  return answer;
}

export function queryOf(fields: object): string {
  return new URLSearchParams(
    Object.entries(fields).filter(([, value]) => value !== undefined && value !== ""),
  ).toString();
}

export function get<Name extends keyof Api>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  return request(`${name}?${queryOf(input)}`);
}

export function post<Name extends keyof Api>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  return request(name, input);
}

export interface Loading<T> {
  data?: T;
  error?: string;
  reload(): void;
}

/** Reads an operation, and again every `everyMs` while the tab is in view and after each action. A failed refresh keeps the last answer. */
export function useApi<Name extends keyof Api>(
  name: Name,
  input: InputOf<Name>,
  everyMs?: number,
): Loading<OutputOf<Name>> {
  const [state, setState] = useState<{ data?: OutputOf<Name>; error?: string }>({});
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((before) => before + 1), []);
  const path = `${name}?${queryOf(input)}`;
  useEffect(() => {
    let [isCurrent, timer] = [true, 0];
    async function load(isFirst: boolean): Promise<void> {
      const next =
        isFirst || !document.hidden
          ? await request<OutputOf<Name>>(path).then(
              (data) => ({ data, error: undefined }),
              ({ message }) => ({ error: message }),
            )
          : {};
      if (!isCurrent) return;
      setState((before) => ({ ...before, ...next }));
      if (everyMs) timer = window.setTimeout(() => load(false), everyMs);
    }
    void load(true);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, everyMs, round]);
  useEffect(() => {
    addEventListener("acted", reload);
    return () => removeEventListener("acted", reload);
  }, []);
  return { ...state, reload };
}

export interface Pages<Item> extends Loading<Item[]> {
  busy: boolean;
  progress?: number;
  /** Absent after the last page. */
  more?(): void;
  stop(): void;
}

/** Reads pages until `size` items have come, and as many again on `more`. */
export function usePages<Item>(read: (cursor?: string) => Promise<Page<Item>>, size = 50): Pages<Item> {
  const [state, setState] = useState<Partial<Page<Item>> & { error?: string }>({});
  const [wanted, setWanted] = useState(size);
  const { items, next, error, progress } = state;
  const busy = !error && (!items || (next !== undefined && items.length < wanted));
  useEffect(() => {
    if (!busy) return;
    read(next).then(
      (page) => setState({ ...page, items: [...(items ?? []), ...page.items] }),
      ({ message }) => setState({ ...state, error: message }),
    );
  }, [state, busy]);
  const more = next ? (): void => setWanted((items?.length ?? 0) + size) : undefined;
  return { data: items, error, busy, progress, more, stop: () => setWanted(0), reload: () => setState({}) };
}
