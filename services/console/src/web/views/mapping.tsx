import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { ActionForm } from "../action.tsx";
import { post } from "../api.ts";
import { IsAdmin, link } from "../parts.tsx";

export function Mapping({ destination }: { destination: string }): JSX.Element | null {
  const isAdmin = useContext(IsAdmin);
  const [found, setFound] = useState<Partial<OutputOf<"destinations/mapping">> & { message?: string }>({});
  useEffect(() => {
    if (isAdmin)
      post("destinations/mapping", { destination }).then(setFound, ({ message }) => setFound({ message }));
  }, [isAdmin]);
  if (found.message) return <p class="card bad">The mapping cannot be read: {found.message}</p>;
  if (!found.expressions?.length) return null;

  async function save(place: string, source: string): Promise<string> {
    const { warnings } = await post("destinations/mapping/change", { destination, place, source });
    return [`Saved ${place}. Make the same change in your configuration file.`, ...warnings].join(" ");
  }
  return (
    <section class="card" aria-label="Mapping">
      <h2>Mapping</h2>
      <p class="dim">
        A change holds until the configuration file is next applied, as by config apply or up --config.
        Afterwards <a href={link("replay", { destination })}>replay</a> what went out wrong or was refused.
      </p>
      {found.expressions.some(({ place }) => place.startsWith("routes")) && (
        <p class="warn">
          A route's rule is applied when an event is routed. What waits or is a dead letter keeps the old
          result, also when it is retried. Replay it instead, and resend what goes out meanwhile.
        </p>
      )}
      {found.expressions.map(({ place, source }) => (
        <ActionForm
          key={place}
          field={place}
          label="Save"
          value={source}
          run={(value) => save(place, value)}
        />
      ))}
    </section>
  );
}
