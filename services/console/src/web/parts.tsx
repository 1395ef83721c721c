import { type ComponentChildren, createContext, Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Loading, type Pages, queryOf } from "./api.ts";

export const IsAdmin = createContext(false);

export interface ViewProps {
  params: Record<string, string>;
}

export function link(view: string, params: object = {}): string {
  const query = queryOf(params);
  return `#/${view}${query && `?${query}`}`;
}

export function Time({ at }: { at?: string }): JSX.Element {
  return at ? <time dateTime={at}>{at.slice(0, 19).replace("T", " ")}</time> : <span class="dim">–</span>;
}

function span(ms: number): string {
  const units = [
    ["d", 86_400_000, 2],
    ["h", 3_600_000, 1],
    ["min", 60_000, 1],
  ] as const;
  const [name, size] = units.find(([, size, least]) => ms >= least * size) ?? ["s", 1000];
  return `${Math.floor(ms / size)} ${name}`;
}

/** A time, and how far it is from now. One that `isPlanned` and has passed is about to happen. */
export function When({
  at,
  none = "never",
  isPlanned,
}: {
  at?: string;
  none?: string;
  isPlanned?: boolean;
}): JSX.Element {
  if (!at) return <span class="dim">{none}</span>;
  const ms = Date.now() - Date.parse(at);
  return (
    <span>
      <Time at={at} />{" "}
      <span class="dim nowrap">
        {Math.abs(ms) < 2000 || (isPlanned && ms > 0)
          ? "now"
          : ms > 0
            ? `${span(ms)} ago`
            : `in ${span(-ms)}`}
      </span>
    </span>
  );
}

const TONES: Record<string, string[]> = {
  good: ["delivered", "done", "clear", "sent", "working"],
  warn: ["waiting", "retrying", "retry", "paused", "shadow", "held-up", "warning", "dead-letters"],
  bad: ["failed", "fail", "down", "stalled", "owes-files", "critical", "failing", "owed"],
};

export function toneOf(status: string): string {
  return Object.keys(TONES).find((tone) => TONES[tone]?.includes(status)) ?? "plain";
}

export function Badge({ status }: { status: string }): JSX.Element {
  return <span class={`badge ${toneOf(status)}`}>{status.replace("-", " ")}</span>;
}

export function Table({
  label,
  columns,
  children,
  isGrid,
}: {
  label: string;
  columns: string[];
  children: ComponentChildren;
  /** It scrolls sideways on a phone. Any other table becomes a list there, with each column's name beside its cell. */
  isGrid?: boolean;
}): JSX.Element {
  const body = useRef<HTMLTableSectionElement>(null);
  useLayoutEffect(() => {
    for (const row of body.current?.rows ?? [])
      for (const cell of row.cells) cell.dataset.label = columns[cell.cellIndex];
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
    <section class="card scroll" aria-label={label} tabIndex={0}>
      <table class={isGrid ? undefined : "stacks"}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body}>{children}</tbody>
      </table>
    </section>
  );
}

/** The loading, error and empty states of a view. */
export function Loaded<T>(props: {
  from: Loading<T>;
  empty?: string | false;
  children(data: T): ComponentChildren;
}): JSX.Element {
  const { data, error, reload } = props.from;
  return (
    <>
      {error && (
        <p class="card bad" role="alert">
          {error}{" "}
          <button type="button" onClick={reload}>
            Try again
          </button>
        </p>
      )}
      {data === undefined ? (
        !error && <p class="dim">Loading…</p>
      ) : props.empty ? (
        <p class="card empty">{props.empty}</p>
      ) : (
        props.children(data)
      )}
    </>
  );
}

export function More({ pages }: { pages: Pages<unknown> }): JSX.Element | null {
  if (pages.busy && pages.data) {
    return (
      <p>
        <progress aria-label="Searched so far" value={pages.progress} />{" "}
        <button type="button" onClick={pages.stop}>
          Stop
        </button>
      </p>
    );
  }
  return pages.more ? (
    <button type="button" onClick={pages.more}>
      Show more
    </button>
  ) : null;
}

export function Facts({ of }: { of: Record<string, ComponentChildren> }): JSX.Element {
  return (
    <dl>
      {Object.entries(of).map(([label, value]) =>
        value === undefined || value === false ? null : (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ),
      )}
    </dl>
  );
}

export function StoreLink({ id }: { id?: string }): JSX.Element {
  return id && id !== "_outside" ? (
    <a class="nowrap" href={link("store", { id })}>
      {id}
    </a>
  ) : (
    <span class="dim">none</span>
  );
}

export function DestinationLink({ id }: { id: string }): JSX.Element {
  return <a href={link("destination", { id })}>{id}</a>;
}

export function Reply({
  text,
  label = "The partner's reply",
}: {
  text: string;
  label?: string;
}): JSX.Element {
  return (
    <details>
      <summary>{label}</summary>
      <pre>{text}</pre>
    </details>
  );
}
