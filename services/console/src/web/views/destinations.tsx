import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Action } from "../action.tsx";
import { useApi } from "../api.ts";
import { Badge, DestinationLink, Loaded, link, Table, Time, When } from "../parts.tsx";
import { PauseOrResume, releaseOrphans } from "../repairs.tsx";

type Status = OutputOf<"status">;

function Orphan({ work, heirs }: { work: Status["orphans"][number]; heirs: string[] }): JSX.Element {
  const { destination, queued, staged, deadLetters, expiresAt } = work;
  const [heir, setHeir] = useState("");
  const about = `the events of ${destination}`;
  return (
    <tr>
      <th scope="row">{destination}</th>
      <td>{queued + staged}</td>
      <td>{deadLetters}</td>
      <td>
        <Time at={expiresAt} />
      </td>
      <td class="actions">
        <select aria-label={`Where ${about} go`} onChange={(event) => setHeir(event.currentTarget.value)}>
          {["", ...heirs].map((id) => (
            <option key={id} value={id}>
              {id || "to…"}
            </option>
          ))}
        </select>{" "}
        <Action label="Move" about={about} disabled={!heir} run={() => releaseOrphans(destination, heir)} />{" "}
        <Action
          label="Purge"
          about={about}
          confirm={`Delete ${about}, for good?`}
          run={() => releaseOrphans(destination)}
        />
      </td>
    </tr>
  );
}

export function Destinations(): JSX.Element {
  const status = useApi("status", {}, 2000);
  return (
    <Loaded from={status}>
      {({ queues, orphans }) => (
        <>
          <Table
            label="Destinations"
            columns={[
              "Queue",
              "Type",
              "State",
              "Waiting",
              "Oldest",
              "Dead letters",
              "Last success",
              "Actions",
            ]}
          >
            {queues
              .filter(({ queue }) => !orphans.some(({ destination }) => destination === queue))
              .toSorted((a, b) => Number(!a.type) - Number(!b.type))
              .map((one) => (
                <tr key={one.queue}>
                  <th scope="row">
                    <DestinationLink id={one.queue} />
                  </th>
                  <td class="dim">{one.type ?? "Cartwire's own"}</td>
                  <td>
                    <Badge status={one.state} />
                  </td>
                  <td>{one.waiting}</td>
                  <td>
                    <When at={one.oldestWaitingAt} none="–" />
                  </td>
                  <td>
                    {one.deadLetters > 0 ? (
                      <a href={link("dead-letters", { queue: one.queue })}>{one.deadLetters}</a>
                    ) : (
                      0
                    )}
                  </td>
                  <td>
                    <When at={one.lastSuccessAt} />
                  </td>
                  <td class="actions">
                    {one.type && <PauseOrResume destination={one.queue} paused={one.paused} />}
                  </td>
                </tr>
              ))}
          </Table>
          {orphans.length > 0 && (
            <>
              <h2>Destinations that are gone</h2>
              <Table
                label="Destinations that are gone"
                columns={["Destination", "Waiting", "Dead letters", "Deleted from", "Actions"]}
              >
                {orphans.map((work) => (
                  <Orphan
                    key={work.destination}
                    work={work}
                    heirs={queues.flatMap(({ queue, type }) => (type ? queue : []))}
                  />
                ))}
              </Table>
            </>
          )}
        </>
      )}
    </Loaded>
  );
}
