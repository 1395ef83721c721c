import type { InputOf, OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { get, usePages } from "../api.ts";
import { Badge, Field, fieldsOf, Loaded, link, More, Table, Time, utc, type ViewProps } from "../parts.tsx";

export function Whereabouts({ of }: { of: OutputOf<"events">["items"][number] }): JSX.Element {
  return (
    <ul class="lanes">
      {of.destinations.length === 0 && (
        <li>
          <Badge status="waiting" /> for the router
        </li>
      )}
      {of.destinations.map(({ id, status, reason, file }) => (
        <li key={id}>
          <Badge status={status} /> {id} <span class="dim">{file ?? reason}</span>
        </li>
      ))}
    </ul>
  );
}

export function Search({ params }: ViewProps): JSX.Element {
  const { query, text, store, event, status } = params;
  const filters = {
    query,
    text,
    store,
    event,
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
        {(events) => (
          <Table
            label="Events"
            columns={["Received", "Store", "Event", "Entity", "Email", "Where it stands"]}
          >
            {events.map((one) => (
              <tr key={one.eventId}>
                <td>
                  <Time at={one.receivedAt} />
                </td>
                <td>{one.store}</td>
                <td>{one.event}</td>
                <td class="clip">
                  <a href={link("event", { id: one.eventId })}>
                    {one.name ?? one.entityId ?? one.eventId.slice(0, 8)}
                  </a>
                </td>
                <td class="clip">{one.email}</td>
                <td>
                  <Whereabouts of={one} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      <More pages={pages} />
    </>
  );
}
