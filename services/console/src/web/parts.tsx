import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { type Loading, type Pages, queryOf } from "./api.ts";

export const IsAdmin = createContext(false);

export interface ViewProps {
  params: Record<string, string>;
}

export function link(view: string, params: object = {}): string {
  const query = queryOf(params);
  return `#/${view}${query && `?${query}`}`;
}

export function fieldsOf(event: Event): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>;
}

export function Time({ at }: { at?: string }): JSX.Element {
  return at ? <time dateTime={at}>{at.slice(0, 19).replace("T", " ")}</time> : <span class="dim">–</span>;
}

const TONES: Record<string, string[]> = {
  good: ["delivered", "done", "clear"],
  warn: ["waiting", "retrying", "retry", "paused", "shadow"],
  bad: ["failed", "fail", "down"],
};

export function toneOf(status: string): string {
  return Object.keys(TONES).find((tone) => TONES[tone]?.includes(status)) ?? "plain";
}

export function Badge({ status }: { status: string }): JSX.Element {
  return <span class={`badge ${toneOf(status)}`}>{status}</span>;
}

export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
    <section class="card scroll" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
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

/** A button that changes something. It asks first if told to, and shows how it went. */
export function Action(props: {
  label: string;
  about: string;
  confirm?: string;
  run(): Promise<string | undefined>;
}): JSX.Element {
  const [state, setState] = useState<{ busy?: boolean; said?: string; failed?: boolean }>({});
  const isAdmin = useContext(IsAdmin);
  function act(): void {
    if (state.busy || (props.confirm && !confirm(props.confirm))) return;
    setState({ busy: true });
    props.run().then(
      (said) => setState({ said }),
      ({ message }) => setState({ said: message, failed: true }),
    );
  }
  return (
    <span class="action">
      <button
        type="button"
        aria-label={`${props.label} ${props.about}`}
        aria-busy={state.busy}
        disabled={!isAdmin}
        title={isAdmin ? undefined : "This needs the admin token."}
        onClick={act}
      >
        {props.label}
      </button>
      <output class={state.failed ? "bad" : "dim"}>{state.said}</output>
    </span>
  );
}

export function Field(props: {
  label: string;
  name: string;
  params: ViewProps["params"];
  type?: string;
  hint?: string;
  choices?: string[];
}): JSX.Element {
  const { label, name, type = "text", hint, choices } = props;
  const value = props.params[name] ?? "";
  return (
    <label for={name} class={name}>
      {label}
      {choices ? (
        <select id={name} name={name}>
          {["", ...choices].map((choice) => (
            <option key={choice} value={choice} selected={choice === value}>
              {choice || "any"}
            </option>
          ))}
        </select>
      ) : (
        <input id={name} name={name} type={type} defaultValue={value} placeholder={hint} />
      )}
    </label>
  );
}

/** A form's times have no zone, and are meant as UTC. */
export function utc(local: string | undefined): string | undefined {
  return local ? `${local.slice(0, 16)}:00Z` : undefined;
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
