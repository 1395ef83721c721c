import { count, describeSkips, type Forecast, notesOn, summarise } from "@cartwire/operations/words";
import type { JSX } from "preact";
import { useContext, useEffect } from "preact/hooks";
import { useApi } from "../api.ts";
import { Field, fieldsOf, utc } from "../forms.tsx";
import { IsAdmin, link, Table, Time, type ViewProps } from "../parts.tsx";
import { type Pass, type Replaying, useReplay } from "./use-replay.ts";

const FORCE = "Also resend what was delivered";
const RECENT_HOURS = { "Last hour": 1, "Last day": 24, "Last 3 days": 72, "Last week": 168 };

function describe({ confirm, events, state, error, forecast }: Pass): string {
  const amount = count(events, "event");
  if (state === "running") return `${confirm ? "Replaying" : "Counting"}: ${amount} so far.`;
  if (state === "failed") return `${error} ${confirm ? `${amount} had been replayed by then.` : ""}`;
  return `${confirm ? `Replayed ${amount}.` : `${amount} would be replayed.`} ${forecast ? summarise(forecast) : ""}`;
}

function PerDestination({ destinations }: Forecast): JSX.Element | null {
  if (destinations.length === 0) return null;
  return (
    <Table label="By destination" columns={["Destination", "Sent", "Skipped"]}>
      {destinations.map((row) => (
        <tr key={row.id}>
          <th scope="row">
            <a href={link("events", { destination: row.id })}>{row.id}</a>
          </th>
          <td>{row.sent}</td>
          <td class="wrap">
            <ul class="lanes">
              {Object.keys(row.skipped).length === 0 && <li>0</li>}
              {describeSkips(row).map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          </td>
        </tr>
      ))}
    </Table>
  );
}

function Result({ pass, run, cancel, force }: Replaying & { pass: Pass; force: boolean }): JSX.Element {
  const { state, confirm, events, forecast, reachesBackTo } = pass;
  const isPreview = state === "finished" && !confirm;
  const sends = forecast?.destinations.some(({ sent }) => sent > 0);
  return (
    <section class="card" aria-label="Result">
      <p role="status" class={pass.error ? "bad" : undefined}>
        {describe(pass)}
      </p>
      {forecast && <PerDestination {...forecast} />}
      {isPreview &&
        forecast &&
        notesOn(forecast, { total: events, force, flag: `“${FORCE}” (--force)` }).map((note) => (
          <p key={note} class="warn">
            {note}
          </p>
        ))}
      {reachesBackTo && (
        <p class="dim">
          The inbox reaches back only to <Time at={reachesBackTo} />.
        </p>
      )}
      {state === "running" && (
        <p>
          <progress aria-label="Progress" value={pass.progress} />{" "}
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </p>
      )}
      {isPreview && events > 0 && (
        <button type="button" class={sends ? "primary" : undefined} onClick={() => run(true)}>
          {sends ? "Replay them" : "Replay them anyway"}
        </button>
      )}
    </section>
  );
}

export function Replay({ params }: ViewProps): JSX.Element {
  const isAdmin = useContext(IsAdmin);
  const destinations = useApi("status", {}).data?.queues.flatMap(({ queue, routed }) =>
    routed ? queue : [],
  );
  const { store, event, order, destination } = params;
  const [ids, force] = [params.ids?.split(","), params.force === "on"];
  const replaying = useReplay({
    store,
    event,
    order,
    ids,
    destination,
    force,
    since: utc(params.since),
    until: utc(params.until),
  });
  // The filters are in the address, so a preview can be linked to, and is always of what the form shows.
  useEffect(() => {
    if (params.preview && isAdmin) void replaying.run(false);
  }, [isAdmin]);
  const since = (hours: number): string =>
    new Date(Date.now() - hours * 3_600_000).toISOString().slice(0, 16);

  return (
    <>
      <p class="dim">
        Routes events from the inbox again. A destination gets only what it lacks, and nobody is mailed twice.
        It runs while this page is open.
      </p>
      <p class="buttons">
        {ids
          ? `Of ${count(ids.length, "chosen event")}.`
          : Object.entries(RECENT_HOURS).map(([label, hours]) => (
              <a
                key={label}
                class="button"
                href={link("replay", { ...params, since: since(hours), until: "", preview: 1 })}
              >
                {label}
              </a>
            ))}
      </p>
      <form
        class="card filters"
        onInput={replaying.clear}
        onSubmit={(submitted) =>
          location.assign(link("replay", { ...fieldsOf(submitted), ids: params.ids, preview: Date.now() }))
        }
      >
        {!ids && (
          <>
            <Field params={params} name="since" label="From" type="datetime-local" />
            <Field params={params} name="until" label="Until" type="datetime-local" />
            <Field params={params} name="store" label="Store" />
            <Field params={params} name="order" label="Order" hint="#1042" />
            <Field params={params} name="event" label="Event" hint="order.*" />
          </>
        )}
        <Field params={params} name="destination" label="Destination" choices={destinations ?? []} />
        <label class="check">
          <input type="checkbox" name="force" defaultChecked={force} /> {FORCE}
        </label>
        <button type="submit" disabled={!isAdmin}>
          Preview
        </button>
      </form>
      {replaying.pass && <Result {...replaying} pass={replaying.pass} force={force} />}
    </>
  );
}
