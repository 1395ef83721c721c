import type { JSX } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { fieldsOf } from "./forms.tsx";
import { IsAdmin } from "./parts.tsx";

interface Said {
  text: string;
  failed?: boolean;
}

/** Runs a change, says how it went, and has every view read again. False if it has failed. */
export async function act(run: () => Promise<string>): Promise<boolean> {
  const detail: Said = await run().then(
    (text) => ({ text }),
    ({ message }) => ({ text: message, failed: true }),
  );
  dispatchEvent(new CustomEvent("acted", { detail }));
  return !detail.failed;
}

/** It stands apart from the button, which a repair that works takes off the page. */
export function Outcome({ place }: { place: string }): JSX.Element {
  const [said, setSaid] = useState<Said>();
  useEffect(() => {
    const hear = (event: Event): void => setSaid((event as CustomEvent<Said>).detail);
    addEventListener("acted", hear);
    return () => removeEventListener("acted", hear);
  }, []);
  useEffect(() => setSaid(undefined), [place]);
  return (
    <div class="outcome" role="status">
      {said && (
        <p class={`card ${said.failed ? "bad" : ""}`}>
          <span>{said.text}</span>
          <button type="button" onClick={() => setSaid(undefined)}>
            Close
          </button>
        </p>
      )}
    </div>
  );
}

/** A button that changes something. It asks first if told to. */
export function Action(props: {
  label: string;
  about: string;
  confirm?: string;
  isPrimary?: boolean;
  disabled?: boolean;
  run(): Promise<string>;
}): JSX.Element {
  const [busy, setBusy] = useState(false);
  const isAdmin = useContext(IsAdmin);
  function press(): void {
    if (busy || (props.confirm && !confirm(props.confirm))) return;
    setBusy(true);
    void act(props.run).then(() => setBusy(false));
  }
  return (
    <button
      type="button"
      class={props.isPrimary ? "primary" : undefined}
      aria-label={`${props.label} ${props.about}`}
      aria-busy={busy}
      disabled={!isAdmin || props.disabled}
      title={isAdmin ? undefined : "This needs the admin token."}
      onClick={press}
    >
      {props.label}
    </button>
  );
}

/** One field and the button that acts on it. */
export function ActionForm(props: {
  field: string;
  label: string;
  value?: string;
  type?: "password" | "url";
  run(value: string): Promise<string>;
}): JSX.Element {
  const [busy, setBusy] = useState(false);
  const isAdmin = useContext(IsAdmin);
  async function submit(event: Event): Promise<void> {
    const [form, { value = "" }] = [event.currentTarget as HTMLFormElement, fieldsOf(event)];
    if (busy) return;
    setBusy(true);
    if ((await act(() => props.run(value))) && props.type === "password") form.reset();
    setBusy(false);
  }
  const shared = { name: "value", required: true, defaultValue: props.value, disabled: !isAdmin };
  return (
    <form class="filters inline" onSubmit={submit}>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: either branch is a control. */}
      <label>
        {props.field}
        {props.type ? (
          <input {...shared} type={props.type} autocomplete="off" />
        ) : (
          <textarea {...shared} spellcheck={false} rows={Math.min(8, props.value?.split("\n").length ?? 1)} />
        )}
      </label>
      <button
        type="submit"
        aria-label={`${props.label}: ${props.field}`}
        aria-busy={busy}
        disabled={!isAdmin}
      >
        {props.label}
      </button>
    </form>
  );
}
