import type { JSX } from "preact";
import { get, usePages } from "../api.ts";
import { Loaded, More, Table, Time } from "../parts.tsx";

export function Audit(): JSX.Element {
  const pages = usePages((cursor) => get("audit", { cursor }));
  return (
    <>
      <Loaded from={pages} empty={pages.data?.length === 0 && "No operator has changed anything yet."}>
        {(entries) => (
          <Table label="Audit log" columns={["At", "Who", "Action", "Detail"]}>
            {entries.map(({ at, actor, action, detail, receipt }, index) => (
              <tr key={index}>
                <td>
                  <Time at={at} />
                </td>
                <td>{actor}</td>
                <td>{action}</td>
                <td class="wrap dim">
                  {Object.entries(receipt ?? detail)
                    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
                    .join(", ")}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      <More pages={pages} />
    </>
  );
}
