import type { InputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { get, useApi, usePages } from "../api.ts";
import { Field, fieldsOf, utc } from "../forms.tsx";
import { Loaded, link, More, StoreLink, Table, Time, type ViewProps } from "../parts.tsx";
import { RetryEvents } from "../repairs.tsx";
import { type Summary, Whereabouts } from "./whereabouts.tsx";

/** As many as one request takes. */
const MAX_CHOSEN = 1000;

function Results({
  events,
  destination,
  reload,
}: {
  events: Summary[];
  destination?: string;
  reload(): void;
}): JSX.Element {
  const [ids, setIds] = useState<string[]>([]);
  const all = events.slice(0, MAX_CHOSEN).map(({ eventId }) => eventId);
  const toggle = (id: string): void =>
    setIds(ids.includes(id) ? ids.filter((one) => one !== id) : [...ids, id].slice(0, MAX_CHOSEN));
  return (
    <>
      <div class="buttons selection">
        <label class="check">
          <input
            type="checkbox"
            checked={ids.length === all.length}
            onChange={() => setIds(ids.length === all.length ? [] : all)}
          />
          Select all {all.length} shown
        </label>
        <RetryEvents ids={ids} destination={destination} about="the selected events" onDone={reload} />
        <button
          type="button"
          disabled={ids.length === 0}
          onClick={() => location.assign(link("replay", { ids: ids.join(), destination, preview: 1 }))}
        >
          Replay…
        </button>
        <span class="dim">
          {ids.length} selected{destination && `, at ${destination} only`}
        </span>
      </div>
      <Table label="Events" columns={["Entity", "Received", "Store", "Event", "Email", "Where it stands"]}>
        {events.map((one) => {
          const name = one.name ?? (one.entityId || "unnamed");
          return (
            <tr key={one.eventId}>
              <th scope="row" class="clip">
                <input
                  type="checkbox"
                  aria-label={`Select ${one.event} ${name}`}
                  checked={ids.includes(one.eventId)}
                  onChange={() => toggle(one.eventId)}
                />{" "}
                <a href={link("event", { id: one.eventId })}>{name}</a>
              </th>
              <td>
                <Time at={one.receivedAt} />
              </td>
              <td>
                <StoreLink id={one.store} />
              </td>
              <td>{one.event}</td>
              <td class="clip">{one.email}</td>
              <td class="wrap">
                <Whereabouts of={one} />
              </td>
            </tr>
          );
        })}
      </Table>
    </>
  );
}

export function Search({ params }: ViewProps): JSX.Element {
  const { query, text, store, event, destination, status } = params;
  const destinations = useApi("status", {}).data?.queues.flatMap(({ queue, type }) => (type ? queue : []));
  const filters = {
    query,
    text,
    store,
    event,
    destination,
    status,
    since: utc(params.since),
    until: utc(params.until),
  } as InputOf<"events">;
  const pages = usePages((cursor) => get("events", { ...filters, cursor }));
  const nothing =
    Object.keys(params).length > 0
      ? "No event matches. Events are kept for 30 days, unless that setting was changed."
      : "No event has come in yet.";
  return (
    <>
      <form
        class="card filters"
        onSubmit={(submitted) => location.assign(link("events", fieldsOf(submitted)))}
      >
        <Field params={params} name="query" label="Order, customer, email or correlation id" hint="#1042" />
        <Field params={params} name="text" label="Text in the payload" />
        <Field params={params} name="store" label="Store" />
        <Field params={params} name="event" label="Event" hint="order.*" />
        <Field params={params} name="destination" label="Destination" choices={destinations ?? []} />
        <Field
          params={params}
          name="status"
          label="Status"
          choices={["failed", "retrying", "waiting", "delivered", "skipped"]}
        />
        <Field params={params} name="since" label="From" type="datetime-local" />
        <Field params={params} name="until" label="Until" type="datetime-local" />
        <button type="submit">Search</button>
      </form>
      <Loaded from={pages} empty={pages.data?.length === 0 && (pages.more ? "Nothing so far." : nothing)}>
        {(events) => <Results events={events} destination={destination || undefined} reload={pages.reload} />}
      </Loaded>
      <More pages={pages} />
    </>
  );
}
