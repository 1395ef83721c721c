import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { indent } from "../indent.ts";
import { Facts, Loaded, link, StoreLink, Time, type ViewProps } from "../parts.tsx";
import { RetryEvents } from "../repairs.tsx";
import { Story } from "./story.tsx";
import { Timeline } from "./timeline.tsx";
import { Whereabouts } from "./whereabouts.tsx";

function Summary({ one }: { one: OutputOf<"events/show"> }): JSX.Element {
  const { eventId, entityId, store } = one;
  return (
    <section class="card" aria-label="Summary">
      <h2>
        {one.event ?? one.topic} {one.name ?? entityId}
      </h2>
      <Facts
        of={{
          Store: <StoreLink id={store} />,
          Received: (
            <>
              <Time at={one.receivedAt} /> {one.origin && `by ${one.origin}`}
            </>
          ),
          Email: one.email,
          Entity: entityId ? (
            <a href={link("events", { query: entityId, store })}>All events of {entityId}</a>
          ) : (
            "unknown"
          ),
          "Event id": eventId,
          "Correlation id": one.correlationId,
          "Trace id": one.traceId,
        }}
      />
      <h3>Where it stands</h3>
      <Whereabouts
        of={one}
        after={({ id, status }) =>
          (status === "failed" || status === "retrying") && (
            <RetryEvents ids={[eventId]} destination={id} about={`at ${id}`} />
          )
        }
      />
      {one.inboxSeq !== undefined && (
        <div class="buttons">
          <a class="button" href={link("replay", { ids: eventId, preview: 1 })}>
            Replay this event…
          </a>
        </div>
      )}
    </section>
  );
}

export function EventPage({ params }: ViewProps): JSX.Element {
  const event = useApi("events/show", { id: params.id ?? "" }, 3000);
  return (
    <Loaded from={event}>
      {(one) => (
        <div class="row">
          <div>
            <Summary one={one} />
            <Timeline steps={one.steps} />
          </div>
          <div>
            <Story id={one.eventId} />
            {one.headers && (
              <details class="card">
                <summary>The webhook's headers</summary>
                <pre>{one.headers}</pre>
              </details>
            )}
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard. */}
            <section class="card scroll payload" aria-label="Payload" tabIndex={0}>
              <h2>Payload</h2>
              {one.payload ? (
                <pre>{indent(one.payload)}</pre>
              ) : (
                <p class="dim">It has aged out or been erased.</p>
              )}
            </section>
          </div>
        </div>
      )}
    </Loaded>
  );
}
