import type { InputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { get, useApi, usePages } from "../api.ts";
import {
  DestinationLink,
  Loaded,
  link,
  More,
  Reply,
  StoreLink,
  Table,
  Time,
  type ViewProps,
} from "../parts.tsx";
import { ResolveLetters } from "../repairs.tsx";

function Resolve(props: {
  which: InputOf<"dead-letters/retry">;
  about: string;
  onDone?(): void;
}): JSX.Element {
  return (
    <td class="actions">
      <ResolveLetters action="retry" {...props} /> <ResolveLetters action="discard" {...props} />
    </td>
  );
}

function Letters({ params: { queue = "", reason } }: ViewProps): JSX.Element {
  const pages = usePages((cursor) => get("dead-letters", { queue, reason, cursor }));
  return (
    <>
      <p class="buttons">
        <span>
          <a href={link("dead-letters")}>All groups</a> / <DestinationLink id={queue} /> {reason}
        </span>
        {Boolean(pages.data?.length) &&
          (["retry", "discard"] as const).map((action) => (
            <ResolveLetters
              key={action}
              action={action}
              which={{ all: true, queue, reason }}
              about="of this group"
              onDone={pages.reload}
            />
          ))}
      </p>
      <Loaded from={pages} empty={pages.data?.length === 0 && "This group is empty now."}>
        {(letters) => (
          <Table label="Dead letters" columns={["Failed", "Store", "Entity", "Attempts", "Cause", "Actions"]}>
            {letters.map((one) => (
              <tr key={one.id}>
                <td>
                  <Time at={one.failedAt} />
                </td>
                <td>
                  <StoreLink id={one.store} />
                </td>
                <td>
                  <a href={link("event", { id: one.eventId })}>{one.entityId || "its event"}</a>
                </td>
                <td>{one.attempts}</td>
                <td class="wrap">
                  {one.detail}
                  {one.reply && <Reply text={one.reply} />}
                </td>
                <Resolve which={{ ids: [one.id] }} about={`dead letter ${one.id}`} onDone={pages.reload} />
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      <More pages={pages} />
    </>
  );
}

function Groups(): JSX.Element {
  const found = useApi("dead-letters/groups", {}, 5000);
  return (
    <Loaded
      from={found}
      empty={found.data?.groups.length === 0 && "No dead letters. Nothing is waiting for you."}
    >
      {({ groups, partial }) => (
        <>
          {partial && <p class="warn">Only the oldest 20,000 are counted.</p>}
          <Table label="Groups" columns={["Count", "Queue", "Reason", "Last", "Last cause", "Actions"]}>
            {groups.map(({ queue, reason, count, lastAt, lastDetail }) => (
              <tr key={queue + reason}>
                <td>{count}</td>
                <td>
                  <DestinationLink id={queue} />
                </td>
                <td>
                  <a href={link("dead-letters", { queue, reason })}>{reason}</a>
                </td>
                <td>
                  <Time at={lastAt} />
                </td>
                <td class="wrap">{lastDetail}</td>
                <Resolve which={{ all: true, queue, reason }} about={`${count} of ${queue} ${reason}`} />
              </tr>
            ))}
          </Table>
        </>
      )}
    </Loaded>
  );
}

export function DeadLetters({ params }: ViewProps): JSX.Element {
  return params.queue ? <Letters params={params} /> : <Groups />;
}
