import type { Concern } from "@cartwire/operations";
import { count } from "@cartwire/operations/words";
import { Fragment, type JSX } from "preact";
import { Badge, Facts, StoreLink, When } from "./parts.tsx";
import { PauseOrResume, ReadShop, ResolveLetters, RetryNow, TakeIn } from "./repairs.tsx";

const STORES_NAMED = 12;
/** More of one kind than this are folded, so that they cannot push another trouble off the screen. */
const UNFOLDED = 3;

function Repair({
  kind,
  destination = "",
  store = "",
  part,
  severity,
  events,
  command,
}: Concern): JSX.Element | null {
  switch (kind) {
    case "failing":
    case "batch-failing":
      return <RetryNow destination={destination} isPrimary />;
    case "file-owed":
      return command?.includes(" resume ") ? null : <RetryNow destination={destination} isPrimary />;
    case "paused":
      return <PauseOrResume destination={destination} paused />;
    case "dead-letters":
      return (
        <ResolveLetters
          action="retry"
          which={{ all: true, queue: destination, reason: part }}
          about={`${events} of ${destination} ${part}`}
        />
      );
    case "rejected":
      return part || severity === "critical" ? null : <TakeIn store={store} />;
    case "poll-failing":
      return <ReadShop store={store} job={part === "checkouts" ? part : "reconcile"} />;
    case "unexplained":
      return (
        <>
          <ReadShop store={store} job="reconcile" since={part} />
          <ReadShop store={store} job="verify" day={part} />
        </>
      );
    default:
      return null;
  }
}

function Affected({ events, stores }: Concern): JSX.Element {
  return (
    <>
      {events ? `${count(events, "event")}${stores.length > 0 ? " of " : ""}` : ""}
      {stores.slice(0, STORES_NAMED).map((id, index) => (
        <Fragment key={id}>
          {index > 0 && ", "}
          <StoreLink id={id} />
        </Fragment>
      ))}
      {stores.length > STORES_NAMED && ` and ${stores.length - STORES_NAMED} more`}
    </>
  );
}

function Card({ concern }: { concern: Concern }): JSX.Element {
  const {
    kind,
    severity,
    title,
    since,
    detail,
    deadline,
    nextAttemptAt,
    remedy,
    command,
    page,
    events,
    stores,
  } = concern;
  const href = `#/${page}`;
  const isElsewhere = page !== "" && href !== location.hash;
  return (
    <article class={`card concern ${severity}`} aria-label={title}>
      <h3>
        <Badge status={severity} /> {isElsewhere ? <a href={href}>{title}</a> : title}
      </h3>
      <Facts
        of={{
          Cause: detail,
          Since: since && <When at={since} />,
          Affected: Boolean(events || stores.length > 0) && <Affected {...concern} />,
          [kind === "orphans" ? "Deleted from" : "Deadline"]: deadline && <When at={deadline} />,
          "Next attempt": nextAttemptAt && <When at={nextAttemptAt} isPlanned />,
        }}
      />
      <div class="mend">
        <p>{remedy.replaceAll("`", "")}</p>
        <div class="buttons">
          <Repair {...concern} />
          {isElsewhere && (
            <a class="button" href={href}>
              {kind === "rejected" && severity === "critical" ? "Correct the secret" : "Details"}
            </a>
          )}
        </div>
        {command && <code class="dim">{command}</code>}
      </div>
    </article>
  );
}

export function Attention({ concerns }: { concerns: Concern[] }): JSX.Element | null {
  if (concerns.length === 0) return null;
  const groups = new Map<string, Concern[]>();
  for (const one of concerns)
    groups.set(`${one.severity} ${one.kind}`, [...(groups.get(`${one.severity} ${one.kind}`) ?? []), one]);
  const cards = (some: Concern[]): JSX.Element[] =>
    some.map((one) => <Card key={`${one.destination} ${one.store} ${one.part}`} concern={one} />);
  return (
    <section aria-label="Needs attention">
      <h2>Needs attention</h2>
      {[...groups].map(([key, group]) => (
        <Fragment key={key}>
          {cards(group.slice(0, UNFOLDED))}
          {group.length > UNFOLDED && (
            <details class="folded">
              <summary>{group.length - UNFOLDED} more of this kind</summary>
              {cards(group.slice(UNFOLDED))}
            </details>
          )}
        </Fragment>
      ))}
    </section>
  );
}
