import type { InputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { get, post, useApi, usePages } from "../api.ts";
import { Action, Loaded, link, More, Reply, Table, Time, type ViewProps } from "../parts.tsx";

function Resolve({
  which,
  about,
  onDone,
}: {
  which: InputOf<"dead-letters/retry">;
  about: string;
  onDone(): void;
}): JSX.Element {
  async function resolve(action: "retry" | "discard"): Promise<undefined> {
    let cursor: string | undefined;
    do cursor = (await post(`dead-letters/${action}`, { ...which, cursor })).next;
    while (cursor);
    onDone();
  }
  return (
    <td class="actions">
      <Action label="Retry" about={about} run={() => resolve("retry")} />
      <Action
        label="Discard"
        about={about}
        confirm={`Discard ${about}, for good?`}
        run={() => resolve("discard")}
      />
    </td>
  );
}

function Letters({ params: { queue, reason } }: ViewProps): JSX.Element {
  const pages = usePages((cursor) => get("dead-letters", { queue, reason, cursor }));
  return (
    <>
      <p>
        <a href={link("dead-letters")}>All groups</a> / {queue} {reason}
      </p>
      <Loaded from={pages} empty={pages.data?.length === 0 && "This group is empty now."}>
        {(letters) => (
          <Table label="Dead letters" columns={["Failed", "Store", "Entity", "Attempts", "Cause", "Actions"]}>
            {letters.map((one) => (
              <tr key={one.id}>
                <td>
                  <Time at={one.failedAt} />
                </td>
                <td>{one.store}</td>
                <td>
                  <a href={link("event", { id: one.eventId })}>{one.entityId ?? one.eventId.slice(0, 8)}</a>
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
                <td>{queue}</td>
                <td>
                  <a href={link("dead-letters", { queue, reason })}>{reason}</a>
                </td>
                <td>
                  <Time at={lastAt} />
                </td>
                <td class="wrap">{lastDetail}</td>
                <Resolve
                  which={{ all: true, queue, reason }}
                  about={`all ${count} of ${queue} ${reason}`}
                  onDone={found.reload}
                />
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
