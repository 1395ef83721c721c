import type { InputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { post, useApi } from "../api.ts";
import { Field, fieldsOf, IsAdmin, link, utc, type ViewProps } from "../parts.tsx";

interface Pass {
  confirm: boolean;
  events: number;
  state: "running" | "finished" | "cancelled" | "failed";
  progress?: number;
  error?: string;
}

function describe({ confirm, events, state, error }: Pass): string {
  const amount = `${events} event${events === 1 ? "" : "s"}`;
  if (state === "running") return `${confirm ? "Replaying" : "Counting"}: ${amount} so far.`;
  if (state === "finished") return confirm ? `Replayed ${amount}.` : `${amount} would be replayed.`;
  return `${error ?? "Cancelled."} ${confirm ? `${amount} had been replayed by then.` : ""}`;
}

export function Replay({ params }: ViewProps): JSX.Element {
  const isAdmin = useContext(IsAdmin);
  const destinations = useApi("status", {})
    .data?.queues.filter(({ routed }) => routed)
    .map(({ queue }) => queue);
  const [pass, setPass] = useState<Pass>();
  const cancelled = useRef(false);
  const { store, event, destination } = params;
  const filters = {
    store,
    event,
    destination,
    since: utc(params.since),
    until: utc(params.until),
    force: params.force === "on",
  };

  async function run(confirm: boolean): Promise<void> {
    cancelled.current = false;
    let events = 0;
    setPass({ confirm, events, state: "running" });
    try {
      for (let place: InputOf<"replay"> | undefined = {}; place; ) {
        const page: Awaited<ReturnType<typeof post<"replay">>> = await post("replay", {
          ...filters,
          ...place,
          confirm,
        });
        events += page.events;
        place = page.next && !cancelled.current ? { run: page.run, cursor: page.next } : undefined;
        setPass({
          confirm,
          events,
          progress: page.progress,
          state: place ? "running" : page.next ? "cancelled" : "finished",
        });
      }
    } catch (error) {
      setPass({ confirm, events, state: "failed", error: (error as Error).message });
    }
  }
  function cancel(): void {
    cancelled.current = true;
  }
  // The filters are in the address, so a preview can be linked to, and is always of what the form shows.
  useEffect(() => {
    if (params.preview && isAdmin) void run(false);
    return cancel;
  }, [isAdmin]);

  return (
    <>
      <p class="dim">
        Routes events from the inbox again. A destination gets only what it lacks, and nobody is mailed twice.
        It runs while this page is open.
      </p>
      <form
        class="card filters"
        onInput={() => pass?.state !== "running" && setPass(undefined)}
        onSubmit={(submitted) =>
          location.assign(link("replay", { ...fieldsOf(submitted), preview: Date.now() }))
        }
      >
        <Field params={params} name="since" label="From" type="datetime-local" />
        <Field params={params} name="until" label="Until" type="datetime-local" />
        <Field params={params} name="store" label="Store" />
        <Field params={params} name="event" label="Event" hint="order.*" />
        <Field params={params} name="destination" label="Destination" choices={destinations ?? []} />
        <label class="check">
          <input type="checkbox" name="force" defaultChecked={filters.force} /> Also resend what was delivered
        </label>
        <button type="submit" disabled={!isAdmin}>
          Preview
        </button>
      </form>
      {pass && (
        <section class="card" aria-label="Result">
          <p role="status" class={pass.error ? "bad" : undefined}>
            {describe(pass)}
          </p>
          {filters.force && destination && (
            <p class="warn">If {destination} starts journeys, people will be mailed again.</p>
          )}
          {pass.state === "running" && (
            <p>
              <progress aria-label="Progress" value={pass.progress} />{" "}
              <button type="button" onClick={cancel}>
                Cancel
              </button>
            </p>
          )}
          {pass.state === "finished" && !pass.confirm && pass.events > 0 && (
            <button type="button" class="primary" onClick={() => run(true)}>
              Replay them
            </button>
          )}
        </section>
      )}
    </>
  );
}
