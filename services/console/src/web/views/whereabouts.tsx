import type { OutputOf } from "@cartwire/operations";
import { explain } from "@cartwire/operations/words";
import type { JSX } from "preact";
import { Badge, DestinationLink } from "../parts.tsx";

export type Summary = OutputOf<"events">["items"][number];
type Lane = Summary["destinations"][number];

/** With `after`, each line says why in words, and ends in what that gives. */
export function Whereabouts({
  of,
  after,
}: {
  of: Summary;
  after?(lane: Lane): JSX.Element | false;
}): JSX.Element {
  return (
    <ul class="lanes">
      {of.destinations.length === 0 && (
        <li>
          <Badge status="waiting" /> for the router
        </li>
      )}
      {of.destinations.map((lane) => {
        const { id, status, reason, detail, file } = lane;
        const isTrouble = status === "failed" || status === "retrying";
        const why = after && (isTrouble ? (detail ?? explain(reason)) : explain(reason));
        return (
          <li key={id}>
            <Badge status={status} /> <DestinationLink id={id} />{" "}
            <span class="dim">{file ?? why ?? reason}</span> {after?.(lane)}
          </li>
        );
      })}
    </ul>
  );
}
