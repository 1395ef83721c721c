import type { OutputOf } from "@cartwire/operations";
import { describeBytes, describeDaysLeft, notable, percentFull } from "@cartwire/operations/storage-words";
import type { JSX } from "preact";
import { Table, Time } from "./parts.tsx";

export function Storage({
  storage,
  replayReachesBackTo,
}: Pick<OutputOf<"status">, "storage" | "replayReachesBackTo">): JSX.Element {
  return (
    <>
      <Table label="Storage" columns={["Storage", "Holds", "Limit", "Full", "Time left", "Setting"]}>
        {notable(storage).map((fill) => (
          <tr key={`${fill.kind} ${fill.name}`} class={fill.isPressing ? "bad" : undefined}>
            <td>{fill.name}</td>
            <td>{describeBytes(fill.bytes)}</td>
            <td>{describeBytes(fill.limitBytes)}</td>
            <td>{percentFull(fill)}</td>
            <td>{describeDaysLeft(fill)}</td>
            <td>{fill.isPressing ? fill.remedy : fill.setting}</td>
          </tr>
        ))}
      </Table>
      {replayReachesBackTo && (
        <p class="dim">
          A replay reaches back to <Time at={replayReachesBackTo} />.
        </p>
      )}
    </>
  );
}
