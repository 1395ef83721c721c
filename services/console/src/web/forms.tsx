import type { JSX } from "preact";
import type { ViewProps } from "./parts.tsx";

export function fieldsOf(event: Event): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>;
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
          {[...new Set(["", ...choices, value])].map((choice) => (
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
