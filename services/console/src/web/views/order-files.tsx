import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { Action } from "../action.tsx";
import { get, post, useApi, usePages } from "../api.ts";
import { Loaded, link, More, StoreLink, Table, Time, type ViewProps } from "../parts.tsx";
import { VerificationDetails, verdictOf } from "./verification.tsx";

type File = OutputOf<"order-files">["items"][number];

const DAYS = 21;

function Details({ files }: { files: File[] }): JSX.Element {
  const resend = ({ destination, store, name }: File): Promise<string> =>
    post("order-files/resend", { destination, store, name }).then(([result]) =>
      result?.error ? Promise.reject(new Error(result.error)) : "Sent.",
    );
  return (
    <Table
      label="Files of the chosen day"
      columns={["File", "Window from", "To", "Orders", "Rows", "Sent", "Actions"]}
    >
      {files.map((file) => (
        <tr key={file.name}>
          <td class="wrap">{file.name}</td>
          <td>
            <Time at={file.from} />
          </td>
          <td>
            <Time at={file.to} />
          </td>
          <td>{file.orders}</td>
          <td>{file.rows}</td>
          <td>
            {file.shadow ? (
              "in shadow mode"
            ) : file.sentAt ? (
              <Time at={file.sentAt} />
            ) : (
              <span class="bad">not yet</span>
            )}
          </td>
          <td class="actions">
            <Action
              label="Resend"
              about={file.name}
              confirm={`Upload ${file.name} again?`}
              run={() => resend(file)}
            />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function OrderFiles({ params }: ViewProps): JSX.Element {
  const status = useApi("status", {});
  const pages = usePages((cursor) => get("order-files", { cursor, limit: 1000 }), 20_000);
  const verified = usePages((cursor) => get("verifications", { cursor, limit: 1000 }), 20_000);
  const byDay = new Map((verified.data ?? []).map((found) => [`${found.store} ${found.day}`, found]));
  const byCell = new Map<string, File[]>();
  for (const file of pages.data ?? []) {
    const key = `${file.destination} ${file.store} ${file.to.slice(0, 10)}`;
    byCell.set(key, [...(byCell.get(key) ?? []), file]);
  }
  const dates = [...(pages.data ?? []).map(({ to }) => to), ...(verified.data ?? []).map(({ day }) => day)];
  const last = dates.reduce((latest, date) => Math.max(latest, Date.parse(date)), 0) || Date.now();
  // Newest first, since a phone shows only the first columns.
  const days = Array.from({ length: DAYS }, (_, index) =>
    new Date(last - index * 86_400_000).toISOString().slice(0, 10),
  );
  const chosen = byCell.get(`${params.destination} ${params.store} ${params.day}`);
  const chosenDay = byDay.get(`${params.store} ${params.day}`);

  function cell(destination: string, store: string, day: string): JSX.Element {
    const files = byCell.get(`${destination} ${store} ${day}`) ?? [];
    const verdict = verdictOf(byDay.get(`${store} ${day}`), destination);
    if (files.length === 0 && !verdict.isBad)
      return (
        <td key={day} class="cell dim">
          ·
        </td>
      );
    const orders = files.reduce((sum, file) => sum + file.orders, 0);
    const isSent = files.every(({ sentAt }) => sentAt);
    return (
      <td key={day} class="cell">
        <a
          class={`badge ${isSent && !verdict.isBad ? "good" : "bad"}`}
          href={link("order-files", { destination, store, day })}
          aria-label={`${orders} orders of ${store} on ${day}, ${isSent ? "sent" : "unsent"}, ${verdict.text}`}
          title={verdict.text}
        >
          {orders}
          {isSent ? verdict.sign : "!"}
        </a>
      </td>
    );
  }

  return (
    <Loaded
      from={{ ...status, error: status.error ?? pages.error ?? verified.error }}
      empty={status.data?.orderFiles.length === 0 && "No store has a route to a cdp-order-file destination."}
    >
      {({ orderFiles }) => (
        <>
          <p class="dim">
            Orders per store, by the day on which their window closed. A ✓ says that verify has accounted for
            the orders of that day, a ? that it has not, and a ! that a file is unsent. Choose a day to see
            more.
          </p>
          {chosen && <Details files={chosen} />}
          {chosenDay && <VerificationDetails found={chosenDay} />}
          <Table
            isGrid
            label="Stores by day"
            columns={[
              "Store",
              "Staged",
              ...days.map((day, index) =>
                day.slice(day.slice(0, 7) === days[index - 1]?.slice(0, 7) ? 8 : 5),
              ),
            ]}
          >
            {orderFiles.map(({ destination, store, staged, owed }) => (
              <tr key={destination + store}>
                <th scope="row" class="folds">
                  <StoreLink id={store} /> <span class="dim nowrap">to {destination}</span>{" "}
                  {owed && (
                    <a class="badge bad" href={link("destination", { id: destination })}>
                      file owed
                    </a>
                  )}
                </th>
                <td>{staged}</td>
                {days.map((day) => cell(destination, store, day))}
              </tr>
            ))}
          </Table>
          <More pages={pages} />
        </>
      )}
    </Loaded>
  );
}
