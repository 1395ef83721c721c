import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { Badge, DestinationLink, link, StoreLink, Table, When } from "../parts.tsx";

/** Where each store stands with each order file. `by` is what tells the rows apart. */
export function OpenFiles({
  files,
  by,
}: {
  files: OutputOf<"status">["orderFiles"];
  by: "store" | "destination";
}): JSX.Element | null {
  if (files.length === 0) return null;
  return (
    <>
      <h2>Order files</h2>
      <Table
        label="Order files"
        columns={[
          by === "store" ? "Store" : "Destination",
          "State",
          "Deadline",
          "Staged events",
          "Last file",
          "Sent",
        ]}
      >
        {files.map(({ store, destination, owed, staged, lastFile }) => (
          <tr key={`${destination} ${store}`}>
            <th scope="row">
              {by === "store" ? <StoreLink id={store} /> : <DestinationLink id={destination} />}
            </th>
            <td>
              <Badge status={owed ? "owed" : lastFile?.shadow ? "shadow" : lastFile ? "sent" : "none yet"} />
            </td>
            <td>
              <When at={owed?.deadline} none="–" />
            </td>
            <td>{staged}</td>
            <td class="wrap">
              {lastFile ? (
                <a href={link("order-files", { destination, store, day: lastFile.to.slice(0, 10) })}>
                  {lastFile.name}
                </a>
              ) : (
                "–"
              )}
            </td>
            <td>
              <When at={lastFile?.shadow ? undefined : lastFile?.sentAt} />
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}
