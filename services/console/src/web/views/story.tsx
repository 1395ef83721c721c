import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { link, Time } from "../parts.tsx";
import { Whereabouts } from "./whereabouts.tsx";

export function Story({ id }: { id: string }): JSX.Element | null {
  const { versions = [] } = useApi("events/story", { id }, 10_000).data ?? {};
  if (versions.length < 2) return null;
  return (
    <section class="card" aria-label="Story">
      <h2>Its story, in {versions.length} versions</h2>
      <ol class="timeline">
        {versions.map((one, index) => (
          <li key={one.eventId} class={one.eventId === id ? "current" : "plain"}>
            <div>
              {one.eventId === id ? (
                <strong>{one.event}</strong>
              ) : (
                <a href={link("event", { id: one.eventId })}>{one.event}</a>
              )}{" "}
              <span class="dim">
                <Time at={one.changedAt} />
                {one.eventId === id && " · this event"}
              </span>
            </div>
            {index > 0 && one.changes.length === 0 && <div class="dim">Nothing has changed.</div>}
            {one.changes.map(({ field, from, to }) => (
              <code key={field}>
                {field}: {from && <del>{from}</del>} {to && <ins>{to}</ins>}
              </code>
            ))}
            {one.moreChanges > 0 && <div class="dim">And {one.moreChanges} more.</div>}
            <Whereabouts of={one} after={() => false} />
          </li>
        ))}
      </ol>
    </section>
  );
}
