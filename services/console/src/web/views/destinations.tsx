import type { JSX } from "preact";
import { post, useApi } from "../api.ts";
import { stateOf } from "../flow.tsx";
import { Action, Badge, Loaded, link, Table, Time } from "../parts.tsx";

export function Destinations(): JSX.Element {
  const status = useApi("status", {}, 2000);
  const toggle = (destination: string, paused: boolean): Promise<undefined> =>
    post(paused ? "destinations/resume" : "destinations/pause", { destination }).then(
      () => void status.reload(),
    );
  return (
    <Loaded from={status}>
      {({ queues }) => (
        <Table
          label="Destinations"
          columns={["Queue", "Type", "State", "Waiting", "Oldest", "Dead letters", "Last success", "Actions"]}
        >
          {queues
            .toSorted((a, b) => Number(!a.type) - Number(!b.type))
            .map((one) => (
              <tr key={one.queue}>
                <th scope="row">{one.queue}</th>
                <td class="dim">{one.type ?? "Cartwire's own"}</td>
                <td>
                  <Badge status={stateOf(one)} />
                </td>
                <td>{one.waiting}</td>
                <td>
                  <Time at={one.oldestWaitingAt} />
                </td>
                <td>
                  {one.deadLetters > 0 ? (
                    <a href={link("dead-letters", { queue: one.queue })}>{one.deadLetters}</a>
                  ) : (
                    0
                  )}
                </td>
                <td>
                  <Time at={one.lastSuccessAt} />
                </td>
                <td class="actions">
                  {one.type && (
                    <Action
                      label={one.paused ? "Resume" : "Pause"}
                      about={one.queue}
                      run={() => toggle(one.queue, one.paused)}
                    />
                  )}
                </td>
              </tr>
            ))}
        </Table>
      )}
    </Loaded>
  );
}
